// JSON-RPC, the protocol's life cycle, and the documents that are open. Messages are answered in order, on one thread.
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <utility>

#include "modelcc/lsp.hpp"
#include "modelcc/lsp/protocol/channel.hpp"
#include "modelcc/lsp/protocol/failure.hpp"
#include "modelcc/lsp/protocol/requests.hpp"
#include "modelcc/lsp/protocol/surrogates.hpp"

namespace modelcc::detail::lsp {
namespace {

enum class MessageType { error = 1, warning = 2 };

// Call it while an exception is being handled.
Failure current_failure() {
  try {
    throw;
  } catch (const Failure& failure) {
    return failure;
  } catch (const Json::exception& error) {
    return {FailureCode::invalid_params, error.what()};
  } catch (const PrintError& error) {
    return {FailureCode::request_failed, error.what()};
  } catch (...) {
    return {FailureCode::internal_error, describe_exception()};
  }
}

// It refers into the message, because copying JSON recurses on its depth.
const Json& member_or_null(const Json& object, const char* name) {
  static const Json null;
  return object.contains(name) ? object[name] : null;
}

const std::string& text_of(const Json& object, const char* name) {
  return object.at(name).get_ref<const std::string&>();
}

class Server {
 public:
  Server(const Parser& parser, Options options, std::string warning)
      : parser_(parser), options_(std::move(options)), warning_(std::move(warning)) {}

  int run() {
    while (!has_exited_) {
      if (!channel_.has_input()) publish_diagnostics();
      std::optional<Channel::Frame> frame = channel_.read();
      if (!frame) break;
      receive(*frame);
    }
    if (!has_exited_) publish_diagnostics();
    return stage_ == Stage::shut_down ? 0 : 1;
  }

 private:
  enum class Stage { fresh, running, shut_down };

  struct Open {
    Document document;
    Json version;  // an integer or null
  };

  void send(Json message) {
    message["jsonrpc"] = "2.0";
    channel_.write(message.dump(-1, ' ', false, Json::error_handler_t::replace));
  }

  void send_failure(const Json& id, const Failure& failure) {
    send({{"id", id}, {"error", {{"code", failure.code}, {"message", failure.what()}}}});
  }

  void notify(const char* method, Json parameters) { send({{"method", method}, {"params", std::move(parameters)}}); }

  void receive(Channel::Frame& frame) {
    if (!frame.fault.empty()) return send_failure(nullptr, {FailureCode::parse_error, frame.fault});
    replace_lone_surrogates(frame.body);
    const Json message = Json::parse(frame.body, nullptr, false);
    if (message.is_discarded()) return send_failure(nullptr, {FailureCode::parse_error, "the message is not JSON"});
    const Json& id = member_or_null(message, "id");
    const bool has_valid_id = id.is_string() || id.is_number();
    if (!message.contains("method") && (message.contains("result") || message.contains("error"))) return;
    const Json& method = member_or_null(message, "method");
    if (!method.is_string() || member_or_null(message, "jsonrpc") != "2.0" || has_valid_id != message.contains("id")) {
      return send_failure(has_valid_id ? id : Json(),
                          {FailureCode::invalid_request, "the message is no JSON-RPC 2.0 request or notification"});
    }
    dispatch(id, method.get_ref<const std::string&>(), member_or_null(message, "params"));
  }

  void dispatch(const Json& id, const std::string& method, const Json& parameters) {
    // Changes that are already waiting share one parse.
    if (method != "textDocument/didChange") publish_diagnostics();
    try {
      if (id.is_null()) return take_notification(method, parameters);
      send({{"id", id}, {"result", answer(method, parameters)}});
    } catch (...) {
      const Failure failure = current_failure();
      if (!id.is_null()) return send_failure(id, failure);
      notify("window/logMessage", {{"type", MessageType::error}, {"message", method + ": " + failure.what()}});
    }
  }

  Json answer(const std::string& method, const Json& parameters) {
    if (stage_ == Stage::shut_down) throw Failure(FailureCode::invalid_request, "the server has been shut down");
    if (method == "initialize") return initialise(parameters);
    if (stage_ == Stage::fresh) throw Failure(FailureCode::not_initialised, "`initialize` must come first");
    if (method == "shutdown") {
      stage_ = Stage::shut_down;
      return nullptr;
    }
    const Handler handler = handler_of(method);
    if (handler == nullptr) throw Failure(FailureCode::method_not_found, "there is no method " + method);
    const std::string& uri = text_of(parameters.at("textDocument"), "uri");
    return handler({client_, uri, find(uri).document, parameters});
  }

  Json initialise(const Json& parameters) {
    if (stage_ != Stage::fresh) throw Failure(FailureCode::invalid_request, "the server is initialised already");
    Json result = negotiate(parameters, client_);
    stage_ = Stage::running;
    return result;
  }

  void take_notification(const std::string& method, const Json& parameters) {
    has_exited_ = method == "exit";
    if (stage_ != Stage::running) return;
    if (method == "initialized" && !warning_.empty()) {
      notify("window/showMessage", {{"type", MessageType::warning}, {"message", std::exchange(warning_, "")}});
    } else if (method == "textDocument/didOpen") {
      open(parameters.at("textDocument"));
    } else if (method == "textDocument/didChange") {
      change(parameters.at("textDocument"), parameters.at("contentChanges").get_ref<const Json::array_t&>());
    } else if (method == "textDocument/didClose") {
      close(text_of(parameters.at("textDocument"), "uri"));
    }
  }

  Open& find(const std::string& uri) {
    const auto found = documents_.find(uri);
    if (found == documents_.end()) throw Failure(FailureCode::invalid_params, uri + " is not open");
    return found->second;
  }

  static Json version_of(const Json& document) {
    const Json& version = member_or_null(document, "version");
    return version.is_number_integer() ? version : Json();
  }

  void open(const Json& item) {
    const std::string& uri = text_of(item, "uri");
    Open opened{Document(parser_, options_, Buffer(text_of(item, "text"), client_.unit)), version_of(item)};
    documents_.erase(uri);
    documents_.emplace(uri, std::move(opened));
    unpublished_.insert(uri);
    publish_diagnostics();
  }

  // All the changes are read before any is made, so a malformed one leaves the document as it was.
  void change(const Json& identifier, const Json::array_t& changes) {
    const std::string& uri = text_of(identifier, "uri");
    Open& changed = find(uri);
    std::vector<Change> read;
    for (const Json& change : changes) {
      const Json& range = member_or_null(change, "range");
      Change& next = read.emplace_back(Change{.text = text_of(change, "text")});
      if (range.is_null()) continue;
      next.start = read_position(range.at("start"));
      next.end = read_position(range.at("end"));
    }
    unpublished_.insert(uri);
    changed.version = version_of(identifier);
    for (const Change& change : read) changed.document.apply(change);
  }

  void close(const std::string& uri) {
    if (documents_.erase(uri) != 0)
      notify("textDocument/publishDiagnostics", {{"uri", uri}, {"diagnostics", Json::array()}});
  }

  void publish_diagnostics() {
    for (const std::string& uri : std::exchange(unpublished_, {})) {
      Open& changed = find(uri);
      Json parameters = {{"uri", uri}, {"diagnostics", diagnostics_of(uri, changed.document)}};
      if (!changed.version.is_null()) parameters["version"] = changed.version;
      notify("textDocument/publishDiagnostics", std::move(parameters));
    }
  }

  const Parser& parser_;
  const Options options_;
  std::string warning_;
  Channel channel_;
  Stage stage_ = Stage::fresh;
  bool has_exited_ = false;
  Client client_;
  std::map<std::string, Open> documents_;
  std::set<std::string> unpublished_;  // all of them open
};

}  // namespace

int serve(const Parser& parser, const Options& options, const std::string& warning) {
  Options for_documents = options;
  for_documents.encoding = Encoding::utf8;
  return Server(parser, std::move(for_documents), warning).run();
}

}  // namespace modelcc::detail::lsp
