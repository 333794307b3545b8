// Messages on standard input and output, each after a header that gives its length.
#pragma once

#include <csignal>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace modelcc::detail::lsp {

// While it lives, nothing else can reach the client: the process's standard output is its standard error, and its
// standard input is empty.
class Channel {
 public:
  struct Frame {
    std::string body;
    std::string fault;  // what is wrong with the header, if anything; there is then no body
  };

  Channel();
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel();

  // Nothing once the client has gone. After a fault, it looks for the next header.
  std::optional<Frame> read();
  // Whether the next message has begun to arrive.
  bool has_input() const;
  void write(std::string_view body);

 private:
  struct Header {
    std::optional<std::size_t> length;
    bool is_utf8 = true;
  };

  bool fill();
  std::optional<std::string> read_line();
  bool read_field(std::string_view line);
  std::optional<Frame> read_body(Header header);

  int input_;
  int output_;
  struct sigaction pipe_action_{};
  std::string received_;
  std::size_t taken_ = 0;  // of `received_`
  Header header_;          // so far
  bool is_lost_ = false;   // a fault has been reported, and no message has been read since
  bool is_broken_ = false;
};

}  // namespace modelcc::detail::lsp
