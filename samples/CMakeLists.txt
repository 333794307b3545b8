# Each folder is a project of its own, which also builds alone against an installed ModelCC.
add_compile_options(${modelcc_warning_flags})

add_subdirectory(calculator)
add_subdirectory(dot)
add_subdirectory(english)
add_subdirectory(imperative)
add_subdirectory(json)
add_subdirectory(lexical_ambiguity)
add_subdirectory(lua)
add_subdirectory(server_config)
add_subdirectory(state_machine)
add_subdirectory(two_syntaxes)
