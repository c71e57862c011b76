# Every source below the current folder, so that a file cannot be left out of the build and its checks.
function(ferrule_sources result)
    file(GLOB_RECURSE found CONFIGURE_DEPENDS *.cpp *.h)
    if(NOT WIN32)
        list(FILTER found EXCLUDE REGEX "/core/windows/[^/]*$")
    endif()
    set(${result} ${found} PARENT_SCOPE)
endfunction()

# One layer: a static library of the current folder, included as "layer/folder/file.h".
function(ferrule_layer name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "LINKS;PRECOMPILE")
    ferrule_sources(sources)
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC ${PROJECT_SOURCE_DIR})
    target_link_libraries(${name} PUBLIC ${arg_LINKS})
    target_precompile_headers(${name} PRIVATE ${arg_PRECOMPILE})
endfunction()
