# Untried: see docs/contributing.md.
set(CPACK_GENERATOR ZIP)
install(FILES LICENSE TYPE DOC)
include(InstallRequiredSystemLibraries)

if(Qt6_VERSION VERSION_LESS 6.5)
    qt_generate_deploy_app_script(TARGET ferrule FILENAME_VARIABLE deploy_script)
else()
    qt_generate_deploy_app_script(TARGET ferrule OUTPUT_SCRIPT deploy_script)
endif()
install(SCRIPT ${deploy_script})

# Qt's tool copies only Qt. What Qt, its plug-ins and Ferrule need besides comes from vcpkg, with its licences.
if(VCPKG_INSTALLED_DIR)
    set(installed ${VCPKG_INSTALLED_DIR}/${VCPKG_TARGET_TRIPLET})
    file(GLOB libraries ${installed}/bin/*.dll)
    list(FILTER libraries EXCLUDE REGEX "/Qt6[^/]*$")
    install(FILES ${libraries} TYPE BIN)
    file(GLOB licences RELATIVE ${installed}/share ${installed}/share/*/copyright)
    foreach(licence IN LISTS licences)
        cmake_path(GET licence PARENT_PATH port)
        install(FILES ${installed}/share/${licence} DESTINATION ${CMAKE_INSTALL_DOCDIR}/licences RENAME ${port}.txt)
    endforeach()
endif()
