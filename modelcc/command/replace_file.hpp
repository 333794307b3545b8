// Rewrites a user's file so that no reader, and no crash, ever sees half of it.
#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

namespace modelcc::command {

// Follows symbolic links, and keeps the file's mode and, if it may, its owner. Refuses a file that may not be written.
std::error_code replace_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace modelcc::command
