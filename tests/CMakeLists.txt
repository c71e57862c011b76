find_package(Qt6 REQUIRED COMPONENTS Test)
find_library(MODBUS_LIBRARY modbus REQUIRED)
find_program(XVFB_RUN xvfb-run REQUIRED)
# Debian's own, which has pymodbus and jsonschema.
find_program(PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH REQUIRED)

add_library(ferrule_rig STATIC support/rig.cpp support/rig.h support/scripted_meter.cpp soak/listening_soak.cpp)
target_link_libraries(ferrule_rig PUBLIC ferrule_devices)

add_executable(ferrule-soak soak/soak.cpp)
target_link_libraries(ferrule-soak PRIVATE ferrule_rig)
add_test(NAME soak COMMAND ferrule-soak 8000)
set_tests_properties(soak PROPERTIES LABELS soak)

foreach(name IN ITEMS framer decoder capture descriptor importer workbook)
    if(FERRULE_FUZZ)
        add_executable(fuzz-${name} fuzz/${name}.cpp)
        target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
    else()
        add_library(fuzz-${name} OBJECT fuzz/${name}.cpp)
    endif()
    target_link_libraries(fuzz-${name} PRIVATE ferrule_devices)
endforeach()

# One program holds every test class; each source file is a test of its own to CTest.
file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
file(GLOB monkey_sources CONFIGURE_DEPENDS monkey/*.cpp)
add_executable(ferrule-tests ${test_sources} ${monkey_sources} support/main.cpp support/pointer.cpp support/programs.cpp
    support/screen.cpp support/window.cpp)
target_link_libraries(ferrule-tests PRIVATE ferrule_rig ferrule_ui Qt6::Test)
target_compile_definitions(ferrule-tests PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}" PYTHON="${PYTHON}")
target_precompile_headers(ferrule-tests PRIVATE support/test.h <QtWidgets>)
target_compile_options(ferrule-tests PRIVATE -O0)
math(EXPR test_batch "${CMAKE_UNITY_BUILD_BATCH_SIZE} / 2")
set_target_properties(ferrule-tests PROPERTIES UNITY_BUILD_BATCH_SIZE ${test_batch})
add_dependencies(ferrule-tests ferrule ferrule-cli)
set(display 100)
foreach(source IN LISTS test_sources)
    cmake_path(GET source STEM name)
    if(source MATCHES "/ui/[^/]*$")
        # Each looks for a free display from a number of its own, or two that start together would take the same.
        math(EXPR display "${display} + 20")
        add_test(NAME ${name} COMMAND ${XVFB_RUN} -n ${display} -a -s "-screen 0 1366x768x24 -dpi 96" $<TARGET_FILE:ferrule-tests> ${name})
        # Fontconfig and Qt's platform plug-ins keep memory until the end; the soak is what checks the heap.
        set_tests_properties(${name} PROPERTIES ENVIRONMENT "QT_QPA_PLATFORM=xcb;ASAN_OPTIONS=detect_leaks=0" LABELS window)
    else()
        add_test(NAME ${name} COMMAND ferrule-tests ${name})
        set_tests_properties(${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=offscreen)
    endif()
endforeach()

# The same walks on a 1920×1080 laptop at 150 and 200 %.
foreach(scale IN ITEMS 1.5 2)
    math(EXPR display "${display} + 20")
    add_test(NAME walkthrough_at_${scale} COMMAND ${XVFB_RUN} -n ${display} -a -s "-screen 0 1920x1080x24 -dpi 96"
        $<TARGET_FILE:ferrule-tests> walkthrough_test)
    set_tests_properties(walkthrough_at_${scale} PROPERTIES ENVIRONMENT "QT_QPA_PLATFORM=xcb;QT_SCALE_FACTOR=${scale}" LABELS scaled)
endforeach()

foreach(name IN ITEMS translations project)
    add_test(NAME ${name} COMMAND ${PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/checks/${name}.py ${PROJECT_BINARY_DIR})
endforeach()

file(GLOB benchmark_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(ferrule-bench ${benchmark_sources})
target_link_libraries(ferrule-bench PRIVATE ferrule_rig ferrule_ui ${MODBUS_LIBRARY})
