find_package(Boost REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(re2 REQUIRED IMPORTED_TARGET re2)

modelcc_test(lamb_tests
  SOURCES lexer_test.cpp pattern_test.cpp scanner_test.cpp
  LIBRARIES modelcc::lamb Boost::headers PkgConfig::re2)
