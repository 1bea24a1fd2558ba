// Finds installed types by name.
#include <dlfcn.h>
#include <rosidl_typesupport_introspection_c/field_types.h>
#include <stdio.h>
#include <stdlib.h>

#include "internal.h"

// Each package has a library for each generator, which exports a getter for each type. The library stays loaded.
static const void* find_handle(const char* generator, const char* kind, const char* type) {
  char package[128], folder[16], name[128], text[512];
  if (sscanf(type, "%127[^/]/%15[^/]/%127s", package, folder, name) != 3) {
    fail("a type name has the form package/msg/Type");
    return NULL;
  }

  snprintf(text, sizeof text, "lib%s__%s.so", package, generator);
  void* library = dlopen(text, RTLD_LAZY);
  snprintf(text, sizeof text, "%s__get_%s_type_support_handle__%s__%s__%s", generator, kind, package, folder, name);
  const void* (*getter)(void) = library == NULL ? NULL : (const void* (*)(void))dlsym(library, text);
  if (getter == NULL) {
    fail(dlerror());
    return NULL;
  }
  return getter();
}

const void* find_support(const char* kind, const char* type) { return find_handle("rosidl_typesupport_c", kind, type); }

const void* rp_rcl_find_layout(const char* type) {
  const rosidl_message_type_support_t* handle = find_handle("rosidl_typesupport_introspection_c", "message", type);
  return handle == NULL ? NULL : handle->data;
}

bool find_message_type(const char* type, const char* suffix, message_type* result) {
  char name[300];
  snprintf(name, sizeof name, "%s%s", type, suffix);
  result->support = find_support("message", name);
  result->layout = result->support == NULL ? NULL : rp_rcl_find_layout(name);
  return result->layout != NULL;
}

rp_result rp_rcl_field_at(const void* layout, int32_t index, rp_field* field) {
  const message_layout* message = layout;
  if ((uint32_t)index >= message->member_count_) return RP_NOT_NOW;

  const rosidl_typesupport_introspection_c__MessageMember* member = &message->members_[index];
  const bool is_nested = member->type_id_ == rosidl_typesupport_introspection_c__ROS_TYPE_MESSAGE;
  const bool is_sequence = member->is_array_ && (member->is_upper_bound_ || member->array_size_ == 0);
  field->name = member->name_;
  field->layout = is_nested ? member->members_->data : NULL;
  field->type_id = member->type_id_;
  field->length = is_sequence ? -1 : (int32_t)member->array_size_;
  return RP_DONE;
}

void* create_message(const message_type* type) {
  // The generated initializer ignores its mode, and leaves fields without a default as it finds them.
  void* message = calloc(1, type->layout->size_of_);
  if (message == NULL) {
    fail("out of memory");
    return NULL;
  }
  type->layout->init_function(message, ROSIDL_RUNTIME_C_MSG_INIT_ALL);
  return message;
}

void destroy_message(const message_type* type, void* message) {
  type->layout->fini_function(message);
  free(message);
}
