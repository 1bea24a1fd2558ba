// Errors, contexts, nodes and waiting.
#include <rmw/rmw.h>
#include <stdio.h>
#include <stdlib.h>

#include "internal.h"

static _Thread_local char last_error[RCUTILS_ERROR_MESSAGE_MAX_LENGTH];

void fail(const char* reason) { snprintf(last_error, sizeof last_error, "%s", reason == NULL ? "" : reason); }

bool succeeded(rcl_ret_t result) {
  if (result == RCL_RET_OK) return true;
  fail(rcl_error_is_set() ? rcl_get_error_state()->message : "rcl gave no reason");
  rcl_reset_error();
  return false;
}

int32_t rp_rcl_abi_version(void) { return 1; }

const char* rp_rcl_last_error(void) { return last_error; }

const char* rp_rcl_middleware(void) { return rmw_get_implementation_identifier(); }

static bool start(rcl_context_t* context, int32_t domain, const char* enclave) {
  rcl_init_options_t options = rcl_get_zero_initialized_init_options();
  if (!succeeded(rcl_init_options_init(&options, rcl_get_default_allocator()))) return false;

  // The caller has applied all other ROS arguments itself.
  const char* arguments[] = {"robot-planner", "--ros-args", "--enclave", enclave};
  const bool started = succeeded(rcl_init_options_set_domain_id(&options, (size_t)domain)) &&
                       succeeded(rcl_init(4, arguments, &options, context));
  return succeeded(rcl_init_options_fini(&options)) && started;
}

rp_context* rp_rcl_context_create(int32_t domain, const char* enclave, int32_t* secured) {
  rp_context* self = malloc(sizeof *self);
  if (self == NULL) {
    fail("out of memory");
    return NULL;
  }
  self->context = rcl_get_zero_initialized_context();
  self->wake = rcl_get_zero_initialized_guard_condition();
  self->wait_set = rcl_get_zero_initialized_wait_set();
  self->taken = rmw_get_zero_initialized_serialized_message();
  if (!start(&self->context, domain, enclave)) {
    free(self);
    return NULL;
  }

  const rcl_allocator_t allocator = rcl_get_default_allocator();
  if (!succeeded(rcl_guard_condition_init(&self->wake, &self->context, rcl_guard_condition_get_default_options())) ||
      !succeeded(rcl_wait_set_init(&self->wait_set, 0, 1, 0, 0, 0, 0, &self->context, allocator)) ||
      !succeeded(rmw_serialized_message_init(&self->taken, 1024, &allocator))) {
    rp_rcl_context_destroy(self);
    return NULL;
  }
  *secured = rcl_context_get_rmw_context(&self->context)->options.security_options.security_root_path != NULL;
  return self;
}

void rp_rcl_context_destroy(rp_context* self) {
  if (self->taken.buffer != NULL) succeeded(rmw_serialized_message_fini(&self->taken));
  succeeded(rcl_wait_set_fini(&self->wait_set));
  succeeded(rcl_guard_condition_fini(&self->wake));
  succeeded(rcl_shutdown(&self->context));
  succeeded(rcl_context_fini(&self->context));
  free(self);
}

void* rp_rcl_node_create(rp_context* context, const char* name, const char* node_namespace) {
  rcl_node_t* node = malloc(sizeof *node);
  if (node == NULL) {
    fail("out of memory");
    return NULL;
  }
  *node = rcl_get_zero_initialized_node();

  // The caller publishes /rosout itself.
  rcl_node_options_t options = rcl_node_get_default_options();
  options.enable_rosout = false;
  if (succeeded(rcl_node_init(node, name, node_namespace, &context->context, &options))) return node;
  free(node);
  return NULL;
}

void rp_rcl_node_destroy(void* node) {
  succeeded(rcl_node_fini(node));
  free(node);
}

static rcl_ret_t watch(rcl_wait_set_t* set, rp_entity* entity) {
  switch (entity->kind) {
    case RP_SERVER:
      return rcl_wait_set_add_service(set, &entity->server, &entity->wait_index);
    case RP_CLIENT:
      return rcl_wait_set_add_client(set, &entity->client, &entity->wait_index);
    default:
      return rcl_wait_set_add_subscription(set, &entity->subscription, &entity->wait_index);
  }
}

static bool is_ready(const rcl_wait_set_t* set, const rp_entity* entity) {
  switch (entity->kind) {
    case RP_SERVER:
      return set->services[entity->wait_index] != NULL;
    case RP_CLIENT:
      return set->clients[entity->wait_index] != NULL;
    default:
      return set->subscriptions[entity->wait_index] != NULL;
  }
}

rp_result rp_rcl_wait(rp_context* context, rp_entity* const* entities, int32_t count, uint8_t* ready) {
  size_t sizes[RP_CLIENT + 1] = {0};
  for (int32_t i = 0; i < count; i++) sizes[entities[i]->kind]++;

  rcl_wait_set_t* set = &context->wait_set;
  const bool fits = set->size_of_subscriptions == sizes[RP_SUBSCRIPTION] && set->size_of_clients == sizes[RP_CLIENT] &&
                    set->size_of_services == sizes[RP_SERVER];
  bool ok =
      fits || succeeded(rcl_wait_set_resize(set, sizes[RP_SUBSCRIPTION], 1, 0, sizes[RP_CLIENT], sizes[RP_SERVER], 0));
  ok = ok && succeeded(rcl_wait_set_clear(set)) &&
       succeeded(rcl_wait_set_add_guard_condition(set, &context->wake, NULL));
  for (int32_t i = 0; ok && i < count; i++) ok = succeeded(watch(set, entities[i]));
  if (!ok) return RP_FAILED;

  // Cyclone reports a timeout when it was woken and found nothing.
  const rcl_ret_t result = rcl_wait(set, -1);
  if (result != RCL_RET_TIMEOUT && !succeeded(result)) return RP_FAILED;
  for (int32_t i = 0; i < count; i++) ready[i] = is_ready(set, entities[i]);
  return RP_DONE;
}

void rp_rcl_wake(rp_context* context) { succeeded(rcl_trigger_guard_condition(&context->wake)); }
