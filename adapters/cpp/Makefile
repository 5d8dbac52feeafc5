# Debian 12: apt-get install g++ make nlohmann-json3-dev libcgal-dev libnest2d-dev libpolyclipping-dev libnlopt-cxx-dev
CXXFLAGS := -std=c++17 -O1 -DNDEBUG -Wall -Wextra

all: cgal-adapter libnest2d-adapter

cgal-adapter: LDLIBS := -lgmpxx -lmpfr -lgmp
libnest2d-adapter: CPPFLAGS := -DLIBNEST2D_GEOMETRIES_clipper -DLIBNEST2D_OPTIMIZER_nlopt -DLIBNEST2D_THREADING_std
libnest2d-adapter: LDLIBS := -lpolyclipping

%-adapter: %.cpp protocol.hpp
	$(CXX) $(CXXFLAGS) $(CPPFLAGS) $< -o $@ $(LDLIBS)

.PHONY: all
