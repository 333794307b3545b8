#include "modelcc/command/replace_file.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace modelcc::command {
namespace {

std::error_code latest_error() { return {errno, std::generic_category()}; }

std::error_code fill_file(int file, std::string_view bytes, const struct stat& like) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(file, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return latest_error();
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  // Only the superuser may give a file away, but any member of its group may keep that.
  [[maybe_unused]] const bool is_given =
      fchown(file, like.st_uid, like.st_gid) == 0 || fchown(file, getuid(), like.st_gid) == 0;
  return fchmod(file, like.st_mode & ~static_cast<mode_t>(S_IFMT)) == 0 && fsync(file) == 0 ? std::error_code()
                                                                                            : latest_error();
}

}  // namespace

std::error_code replace_file(const std::filesystem::path& path, std::string_view bytes) {
  std::error_code error;
  const std::filesystem::path real = std::filesystem::canonical(path, error);
  if (error) return error;
  struct stat status = {};
  if (stat(real.c_str(), &status) != 0 || access(real.c_str(), W_OK) != 0) return latest_error();
  if (!S_ISREG(status.st_mode)) return std::make_error_code(std::errc::not_supported);

  // Beside the file, because a rename is atomic only within one file system.
  std::string temporary = real.parent_path() / ".modelcc-XXXXXX";
  const int file = mkstemp(temporary.data());
  if (file < 0) return latest_error();
  error = fill_file(file, bytes, status);
  if (close(file) != 0 && !error) error = latest_error();
  if (!error && std::rename(temporary.c_str(), real.c_str()) != 0) error = latest_error();
  if (error) unlink(temporary.c_str());
  return error;
}

}  // namespace modelcc::command
