modelcc_generate(TARGET second_target HEADERS ../greeting.hpp)
