modelcc_test(text_test
  SOURCES error_test.cpp pool_test.cpp scalars_test.cpp source_test.cpp
  LIBRARIES modelcc::runtime)
