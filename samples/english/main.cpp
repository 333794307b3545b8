// english SENTENCE lists the readings of a sentence, the most probable first.
#include <iomanip>
#include <iostream>
#include <string_view>

#include "english.modelcc.hpp"

namespace {

void show(std::string_view role, const modelcc::Span& span, std::string_view text) {
  std::cout << ' ' << role << '(' << text.substr(span.begin.offset, span.end.offset - span.begin.offset) << ')';
}

}  // namespace

int main(int argc, char** argv) {
  const std::string_view text = argc > 1 ? argv[1] : "I saw the man with a telescope.";
  auto readings = modelcc::parse_all<english::Sentence>(text);
  for (const auto& sentence : readings) {
    if (!sentence) break;
    std::cout << std::fixed << std::setprecision(4) << sentence.probability();
    show("who", sentence->subject.span, text);
    show("does", sentence->action.span, text);
    if (sentence->object) show("what", sentence->object->span, text);
    if (sentence->manner) show("how", sentence->manner->span, text);
    std::cout << '\n';
  }
  for (const modelcc::Error& error : readings.errors()) std::cerr << error << '\n';
  return readings.errors().empty() ? 0 : 1;
}
