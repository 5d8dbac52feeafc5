//! A campaign as a JUnit report, which CI services show.

use std::fs;

use super::record::Group;
use super::{Record, folder};
use crate::base::counted;
use crate::io::xml_escaped;

fn escaped_lines(text: &str) -> String {
    Vec::from_iter(text.lines().map(xml_escaped)).join("\n")
}

fn test_case(class: &str, name: &str, content: &str) -> String {
    format!(
        "  <testcase classname=\"exactfit.{}\" name=\"{}\">{content}</testcase>\n",
        xml_escaped(class),
        xml_escaped(name)
    )
}

impl Record {
    /// The report of a group's first failure: as it was shrunk in this run or an earlier one, or else its case.
    fn first_report(&self, kind: &str, group: &Group) -> Option<String> {
        let first = group.first.first()?;
        let shrunk = self
            .examples
            .iter()
            .find(|example| example.kind() == kind && example.finding().id() == first.id());
        let stored = || {
            fs::read_to_string(self.folder.as_ref()?.join(folder::place(kind, first)).join("report.txt")).ok()
        };
        Some(stored().or(shrunk.map(ToString::to_string)).unwrap_or_else(|| first.case_json().to_owned()))
    }

    /// JUnit XML. Each kind of failure in each operation is a test, which is skipped if the baseline has all its cases.
    /// One more test has the summary, and fails if no case was judged.
    pub fn to_junit(&self) -> String {
        let error = self
            .counts()
            .passed()
            .err()
            .map(|error| format!("<error message=\"{}\"/>", xml_escaped(&error.to_string())));
        let summary = format!("<system-out>{}</system-out>", escaped_lines(&self.to_string()));
        let mut cases =
            test_case("campaign", "cases were judged", &(error.clone().unwrap_or_default() + &summary));
        for ((kind, operation), group) in &self.groups {
            let content = match group.new {
                0 => format!(
                    "<skipped message=\"{} in the baseline\"/>",
                    counted(group.count as usize, "case")
                ),
                new => format!(
                    "<failure type=\"{}\" message=\"{}\">{}</failure>",
                    xml_escaped(kind),
                    counted(new as usize, if self.baseline.is_some() { "new failure" } else { "failure" }),
                    escaped_lines(&self.first_report(kind, group).unwrap_or_default())
                ),
            };
            cases += &test_case(operation, kind, &content);
        }
        let (tests, failures) =
            (self.groups.len() + 1, self.groups.values().filter(|group| group.new > 0).count());
        let counts = format!(
            "tests=\"{tests}\" failures=\"{failures}\" errors=\"{}\" skipped=\"{}\"",
            u8::from(error.is_some()),
            tests - 1 - failures
        );
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"exactfit campaign\" {counts}>\n{cases}</testsuite>\n</testsuites>"
        )
    }
}
