ferrule_layer(ferrule_ui
    LINKS ferrule_devices Qt6::Widgets Qt6::Svg Qt6::PrintSupport external::qcustomplot
          $<TARGET_NAME_IF_EXISTS:Qt6::DBus>
    PRECOMPILE <QtWidgets>)

file(GLOB pictures CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/images/*.png)
set(pages manual.md manual.zh.md reference.md reference.zh.md)
list(TRANSFORM pages PREPEND ${PROJECT_SOURCE_DIR}/docs/)
qt_add_resources(ferrule_ui manual PREFIX /manual BASE ${PROJECT_SOURCE_DIR}/docs FILES ${pages} ${pictures})

# Those that icons.cpp names are compiled in.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS common/icons.cpp)
file(READ common/icons.cpp source)
string(REGEX MATCHALL "\"[a-z-]+\\.svg" icons "${source}")
list(TRANSFORM icons REPLACE "\"" "")
list(TRANSFORM icons PREPEND ${BOOTSTRAP_ICONS}/)
qt_add_resources(ferrule_ui icons PREFIX /icons BASE ${BOOTSTRAP_ICONS} FILES ${icons})
qt_add_resources(ferrule_ui emblem PREFIX /emblem BASE ${PROJECT_SOURCE_DIR}/packaging
    FILES ${PROJECT_SOURCE_DIR}/packaging/org.ferrule.Ferrule.svg)
