add_library(ferrule_startup STATIC startup.cpp startup.h stop_signals.cpp stop_signals.h)
target_link_libraries(ferrule_startup PUBLIC ferrule_devices)
target_compile_definitions(ferrule_startup PRIVATE FERRULE_VERSION="${PROJECT_VERSION}")

file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.cpp cli/*.h)
add_executable(ferrule-cli ${cli_sources})
target_link_libraries(ferrule-cli PRIVATE ferrule_startup)
target_precompile_headers(ferrule-cli PRIVATE cli/command.h)

add_executable(ferrule WIN32 main.cpp)
target_link_libraries(ferrule PRIVATE ferrule_startup ferrule_ui)
