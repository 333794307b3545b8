#include "modelcc/lsp/protocol/requests.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "modelcc/lsp/features/completion.hpp"
#include "modelcc/lsp/features/folding.hpp"
#include "modelcc/lsp/features/formatting.hpp"
#include "modelcc/lsp/features/highlighting.hpp"
#include "modelcc/lsp/features/hover.hpp"
#include "modelcc/lsp/features/navigation.hpp"
#include "modelcc/lsp/features/rename.hpp"
#include "modelcc/lsp/features/symbols.hpp"
#include "modelcc/lsp/protocol/failure.hpp"

namespace modelcc::detail::lsp {
namespace {

// Numbers that the protocol fixes.
constexpr int incremental_sync = 2;
constexpr int error_severity = 1;
constexpr int read_highlight = 2;
constexpr int write_highlight = 3;
constexpr int keyword_item = 14;
constexpr int reference_item = 18;
constexpr int operator_item = 24;

// Writing JSON recurses, here and in clients, so symbols below this depth stand side by side.
constexpr std::size_t deepest_symbol = 32;

constexpr std::array<std::pair<std::string_view, Unit>, 3> units{
    {{"utf-8", Unit::utf8}, {"utf-16", Unit::utf16}, {"utf-32", Unit::utf32}}};

const Json& find_path(const Json& object, std::initializer_list<const char*> names) {
  static const Json null;
  const Json* found = &object;
  for (const char* name : names) found = found->contains(name) ? &(*found)[name] : &null;
  return *found;
}

std::uint32_t read_count(const Json& number) {
  if (!number.is_number_integer()) throw Failure(FailureCode::invalid_params, "a position is made of integers");
  if (!number.is_number_unsigned()) return 0;
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(number.get<std::uint64_t>(), UINT32_MAX));
}

std::uint32_t offset_of(const Request& request) {
  return request.document.buffer().offset(read_position(request.parameters.at("position")));
}

Json position_of(Cursor cursor) { return {{"line", cursor.line}, {"character", cursor.character}}; }

Json range_of(const Document& document, Extent extent) {
  const Buffer& buffer = document.buffer();
  return {{"start", position_of(buffer.cursor(extent.begin))}, {"end", position_of(buffer.cursor(extent.end))}};
}

Json location_of(const std::string& uri, const Document& document, Extent extent) {
  return {{"uri", uri}, {"range", range_of(document, extent)}};
}

Json edit_of(const Document& document, const Edit& edit) {
  return {{"range", range_of(document, edit.extent)}, {"newText", edit.text}};
}

Json edits_of(const Document& document, const std::vector<Edit>& edits) {
  Json result = Json::array();
  for (const Edit& edit : edits) result.push_back(edit_of(document, edit));
  return result;
}

Json on_completion(const Request& request) {
  constexpr std::array kinds{reference_item, keyword_item, operator_item};
  Json items = Json::array();
  for (const Proposal& proposal : complete(request.document, offset_of(request))) {
    const auto kind = static_cast<std::size_t>(proposal.kind);
    items.push_back({{"label", proposal.edit.text},
                     {"kind", kinds.at(kind)},
                     {"sortText", std::to_string(kind) + proposal.edit.text},
                     {"filterText", proposal.filter},
                     {"textEdit", edit_of(request.document, proposal.edit)}});
    if (!proposal.class_name.empty()) items.back()["detail"] = proposal.class_name;
  }
  return {{"isIncomplete", false}, {"items", std::move(items)}};
}

Json on_definition(const Request& request) {
  const Outline& outline = request.document.outline();
  const std::optional<Named> named = named_at(outline, offset_of(request));
  return named ? location_of(request.uri, request.document, outline.id_extent(named->definition)) : Json();
}

Json on_references(const Request& request) {
  const bool wants_definition = find_path(request.parameters, {"context", "includeDeclaration"}) == true;
  Json result = Json::array();
  for (const Mention& mention : mentions_at(request.document.outline(), offset_of(request))) {
    if (wants_definition || !mention.is_definition)
      result.push_back(location_of(request.uri, request.document, mention.extent));
  }
  return result;
}

Json on_highlight(const Request& request) {
  Json result = Json::array();
  for (const Mention& mention : mentions_at(request.document.outline(), offset_of(request))) {
    result.push_back({{"range", range_of(request.document, mention.extent)},
                      {"kind", mention.is_definition ? write_highlight : read_highlight}});
  }
  return result;
}

Json on_prepare_rename(const Request& request) {
  const std::optional<Edit> name = prepare_rename(request.document.outline(), offset_of(request));
  if (!name) return nullptr;
  return {{"range", range_of(request.document, name->extent)}, {"placeholder", name->text}};
}

Json on_rename(const Request& request) {
  const auto& name = request.parameters.at("newName").get_ref<const std::string&>();
  const Renaming renaming = rename(request.document, offset_of(request), name);
  if (!renaming.refusal.empty()) throw Failure(FailureCode::request_failed, renaming.refusal);
  Json result;
  result["changes"][request.uri] = edits_of(request.document, renaming.edits);
  return result;
}

Json on_hover(const Request& request) {
  const bool markdown = request.client.shows_markdown;
  const std::optional<Hover> found = hover(request.document, offset_of(request));
  if (!found) return nullptr;
  return {{"contents", {{"kind", markdown ? "markdown" : "plaintext"}, {"value", write_hover(*found, markdown)}}},
          {"range", range_of(request.document, found->extent)}};
}

Json flat_symbols(const Request& request, const std::vector<Symbol>& symbols) {
  Json result = Json::array();
  for (const Symbol& symbol : symbols) {
    result.push_back({{"name", symbol.name},
                      {"kind", symbol.kind},
                      {"location", location_of(request.uri, request.document, symbol.extent)}});
    if (symbol.parent != no_index) result.back()["containerName"] = symbols[symbol.parent].name;
  }
  return result;
}

Json on_symbols(const Request& request) {
  const std::vector<Symbol> symbols = symbols_of(request.document.outline());
  if (!request.client.nests_symbols) return flat_symbols(request, symbols);
  Json result = Json::array();
  for (const Symbol& symbol : symbols) {
    Json* siblings = &result;
    for (std::size_t i = 0; i < std::min(symbol.depth, deepest_symbol); ++i) siblings = &siblings->back()["children"];
    siblings->push_back({{"name", symbol.name},
                         {"detail", symbol.class_name},
                         {"kind", symbol.kind},
                         {"range", range_of(request.document, symbol.extent)},
                         {"selectionRange", range_of(request.document, symbol.id)}});
  }
  return result;
}

Json on_folding(const Request& request) {
  Json result = Json::array();
  for (const Fold& fold : folds_of(request.document.outline(), request.document.buffer())) {
    result.push_back({{"startLine", fold.first_line}, {"endLine", fold.last_line}});
    if (fold.is_comment) result.back()["kind"] = "comment";
  }
  return result;
}

Json on_semantic_tokens(const Request& request) {
  const Buffer& buffer = request.document.buffer();
  Extent wanted{0, buffer.size()};
  if (const Json& range = find_path(request.parameters, {"range"}); !range.is_null())
    wanted = {buffer.offset(read_position(range.at("start"))), buffer.offset(read_position(range.at("end")))};
  return {{"data", semantic_tokens(request.document.outline(), buffer, wanted)}};
}

Json on_formatting(const Request& request) {
  const std::optional<std::vector<Edit>> edits = format_document(request.document);
  return edits ? edits_of(request.document, *edits) : Json();
}

Json capabilities(std::string_view unit, bool prepares_rename) {
  const Json legend = {{"tokenTypes", token_types}, {"tokenModifiers", token_modifiers}};
  return {{"positionEncoding", unit},
          {"textDocumentSync", {{"openClose", true}, {"change", incremental_sync}}},
          {"completionProvider", Json::object()},
          {"definitionProvider", true},
          {"referencesProvider", true},
          {"documentHighlightProvider", true},
          {"renameProvider", prepares_rename ? Json{{"prepareProvider", true}} : Json(true)},
          {"hoverProvider", true},
          {"documentSymbolProvider", true},
          {"foldingRangeProvider", true},
          {"semanticTokensProvider", {{"legend", legend}, {"full", true}, {"range", true}}},
          {"documentFormattingProvider", true}};
}

// The first of the client's that is known.
std::pair<std::string_view, Unit> choose_unit(const Json& offered) {
  for (const Json& name : offered) {
    for (const auto& unit : units) {
      if (name == unit.first) return unit;
    }
  }
  return units[1];
}

}  // namespace

Json negotiate(const Json& parameters, Client& client) {
  if (!parameters.is_object()) throw Failure(FailureCode::invalid_params, "`initialize` takes an object");
  const auto [name, unit] = choose_unit(find_path(parameters, {"capabilities", "general", "positionEncodings"}));
  const Json& features = find_path(parameters, {"capabilities", "textDocument"});
  const Json& formats = find_path(features, {"hover", "contentFormat"});
  client = {.unit = unit,
            .nests_symbols = find_path(features, {"documentSymbol", "hierarchicalDocumentSymbolSupport"}) == true,
            .shows_markdown = std::find(formats.begin(), formats.end(), "markdown") != formats.end()};
  return {{"capabilities", capabilities(name, find_path(features, {"rename", "prepareSupport"}) == true)},
          {"serverInfo", {{"name", "modelcc"}, {"version", MODELCC_VERSION}}}};
}

Handler handler_of(std::string_view method) {
  static constexpr std::array<std::pair<std::string_view, Handler>, 12> handlers{{
      {"textDocument/completion", on_completion},
      {"textDocument/definition", on_definition},
      {"textDocument/references", on_references},
      {"textDocument/documentHighlight", on_highlight},
      {"textDocument/prepareRename", on_prepare_rename},
      {"textDocument/rename", on_rename},
      {"textDocument/hover", on_hover},
      {"textDocument/documentSymbol", on_symbols},
      {"textDocument/foldingRange", on_folding},
      {"textDocument/semanticTokens/full", on_semantic_tokens},
      {"textDocument/semanticTokens/range", on_semantic_tokens},
      {"textDocument/formatting", on_formatting},
  }};
  for (const auto& [name, handler] : handlers) {
    if (name == method) return handler;
  }
  return nullptr;
}

Cursor read_position(const Json& position) {
  return {read_count(position.at("line")), read_count(position.at("character"))};
}

Json diagnostics_of(const std::string& uri, Document& document) {
  Json result = Json::array();
  for (const Error& error : document.errors()) {
    result.push_back({{"range", range_of(document, extent_of(error.span))},
                      {"severity", error_severity},
                      {"code", to_string(error.kind)},
                      {"source", "modelcc"},
                      {"message", error.message}});
    for (const Error::Note& note : error.notes) {
      result.back()["relatedInformation"].push_back(
          {{"location", location_of(uri, document, extent_of(note.span))}, {"message", note.message}});
    }
  }
  return result;
}

}  // namespace modelcc::detail::lsp
