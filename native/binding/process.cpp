#include "../system/file_lock.hpp"
#include "../system/last_words.hpp"
#include "arguments.hpp"
#include "exports.hpp"

namespace mystran {
namespace {

Napi::Value lockFile(const Napi::CallbackInfo& info) {
  const Locking locking = tryLock(info[0].ToNumber());
  return Napi::String::New(info.Env(), locking == Locking::taken  ? "taken"
                                       : locking == Locking::busy ? "busy"
                                                                  : "unsupported");
}

/// lastWords(notes, filesToRemove)
Napi::Value lastWords(const Napi::CallbackInfo& info) {
  require(info[0].IsArray() && info[1].IsArray(), "expected notes and paths");
  const auto notes = info[0].As<Napi::Array>(), paths = info[1].As<Napi::Array>();
  LastWords words;
  for (uint32_t i = 0; i < notes.Length(); i++) {
    const auto note = notes.Get(i).ToObject();
    words.notes.push_back({note.Get("descriptor").ToNumber(), note.Get("before").ToString(),
                           note.Get("after").ToString(), note.Get("endsFile").ToBoolean()});
  }
  for (uint32_t i = 0; i < paths.Length(); i++)
    words.filesToRemove.push_back(paths.Get(i).ToString());
  setLastWords(std::move(words));
  return info.Env().Undefined();
}

}  // namespace

void exportProcess(Napi::Object exports) {
  exportFunction(exports, "lockFile", lockFile);
  exportFunction(exports, "lastWords", lastWords);
}

}  // namespace mystran
