find_package(fmt REQUIRED)

# The verifier holds every check and the argument about sums. It links against the reading of
# terms alone, which keeps it apart from the reduction and the reconstruction.
file(GLOB reading CONFIGURE_DEPENDS algebra/*.cpp expressions/*.cpp terms/*.cpp)
add_library(prescope_terms STATIC ${reading})
target_link_libraries(prescope_terms PUBLIC prescope_kernels fmt::fmt)

file(GLOB checking CONFIGURE_DEPENDS verification/*.cpp axis/*.cpp operators/*.cpp sums/*.cpp)
add_library(prescope_verifier STATIC ${checking})
target_link_libraries(prescope_verifier PUBLIC prescope_terms)
if(NOT EXISTS ${FLINT_INCLUDE}/flint/acb.h)  # Arb is a part of FLINT from 3.0 on
  find_library(ARB_LIBRARY NAMES flint-arb arb REQUIRED)
  target_link_libraries(prescope_verifier PUBLIC ${ARB_LIBRARY})
endif()

file(GLOB_RECURSE solving CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM solving ${reading} ${checking})
add_library(prescope_solver STATIC ${solving})
target_link_libraries(prescope_solver PUBLIC prescope_verifier)
