# The Python package: its sources, the module that reads the program's messages, and the program.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

# It links none of the solver's libraries, so it cannot clash with the FLINT of Sage or python-flint.
Python_add_library(prescope_python MODULE WITH_SOABI stream.cpp ../messages/wire.cpp)
target_link_libraries(prescope_python PRIVATE pybind11::headers)
target_include_directories(prescope_python PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(prescope_python SYSTEM PRIVATE ${FLINT_INCLUDE})
add_dependencies(prescope_python prescope)
set(package ${PROJECT_BINARY_DIR}/python/prescope)
set_target_properties(prescope_python PROPERTIES
  OUTPUT_NAME _stream LIBRARY_OUTPUT_DIRECTORY ${package} UNITY_BUILD OFF)

if(SKBUILD)
  set_target_properties(prescope PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS prescope_python DESTINATION prescope)
  install(TARGETS prescope DESTINATION prescope/bin)
  return()
endif()

# Links make the folder `python` of the build a place from which to import the package.
file(MAKE_DIRECTORY ${package}/bin)
file(CREATE_LINK ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/prescope ${package}/bin/prescope SYMBOLIC)
file(GLOB sources CONFIGURE_DEPENDS prescope/*.py prescope/*.pyi prescope/py.typed)
foreach(source ${sources})
  get_filename_component(name ${source} NAME)
  file(CREATE_LINK ${source} ${package}/${name} SYMBOLIC)
endforeach()
