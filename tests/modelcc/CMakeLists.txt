add_subdirectory(text)
add_subdirectory(analysis)
add_subdirectory(cases)
add_subdirectory(session)
