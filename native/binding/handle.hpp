// An object of ours that JavaScript can keep and hand back, and that goes when it is collected.
#pragma once

#include <memory>

#include "arguments.hpp"

namespace mystran {

template <typename Held>
Napi::Object handleTo(Napi::Env env, std::shared_ptr<Held> held, const napi_type_tag& tag) {
  using Owner = std::shared_ptr<Held>;
  auto handle = Napi::Object::New(env);
  const auto release = [](napi_env, void* owner, void*) { delete static_cast<Owner*>(owner); };
  napi_wrap(env, handle, new Owner(std::move(held)), release, nullptr, nullptr);
  handle.TypeTag(&tag);
  return handle;
}

template <typename Held>
Held& heldBy(const Napi::Value& handle, const napi_type_tag& tag) {
  void* owner = nullptr;
  require(handle.IsObject() && handle.As<Napi::Object>().CheckTypeTag(&tag) &&
              napi_unwrap(handle.Env(), handle, &owner) == napi_ok,
          "expected a handle of the right kind");
  return **static_cast<std::shared_ptr<Held>*>(owner);
}

}  // namespace mystran
