// A server of ~/plan on plain Cyclone DDS, marked as rmw_cyclonedds_cpp does it. Each route is the start and the goal.
#include <string.h>

#include "cyclone_common.h"

static bool have_same_user_data(const dds_builtintopic_endpoint_t* left, const dds_builtintopic_endpoint_t* right) {
  void* data[2] = {NULL, NULL};
  size_t size;
  const bool same = dds_qget_userdata(left->qos, &data[0], &size) && dds_qget_userdata(right->qos, &data[1], &size) &&
                    data[0] != NULL && data[1] != NULL && strstr(data[0], "clientid=") != NULL &&
                    strstr(data[1], strstr(data[0], "clientid=")) != NULL;
  dds_free(data[0]);
  dds_free(data[1]);
  return same;
}

// Waits for the reader that has the client id of the request's writer.
static void await_reader(dds_entity_t writer, dds_instance_handle_t requester, dds_entity_t reader) {
  dds_builtintopic_endpoint_t* client = dds_get_matched_publication_data(reader, requester);
  if (client == NULL) return;
  for (bool found = false; !found; dds_sleepfor(DDS_MSECS(1))) {
    dds_instance_handle_t handles[64];
    const int count = checked(dds_get_matched_subscriptions(writer, handles, 64));
    for (int i = 0; i < count && i < 64 && !found; i++) {
      dds_builtintopic_endpoint_t* candidate = dds_get_matched_subscription_data(writer, handles[i]);
      if (candidate == NULL) continue;
      found = have_same_user_data(client, candidate);
      dds_builtintopic_free_endpoint(candidate);
    }
  }
  dds_builtintopic_free_endpoint(client);
}

int main(void) {
  const dds_entity_t participant = join_domain();
  dds_qos_t* qos = create_service_qos();
  const dds_entity_t reader = checked(dds_create_reader(participant, create_request_topic(participant), qos, NULL));
  const dds_entity_t writer = checked(dds_create_writer(participant, create_reply_topic(participant), qos, NULL));
  const dds_entity_t waitset = create_waitset(participant, reader);
  while (checked(dds_waitset_wait(waitset, NULL, 0, DDS_INFINITY)) >= 0) {
    void* sample = NULL;
    dds_sample_info_t info;
    if (checked(dds_take(reader, &sample, &info, 1, 1)) == 0) continue;
    if (info.valid_data) {
      const Request* request = sample;
      char* ends[] = {request->start_id, request->goal_id};
      Response response = {.call = request->call, .route.score = request->path_resolution};
      response.route.waypoints._buffer = ends;
      response.route.waypoints._length = 2;

      // The clients that have been discovered get each reply, so one to another caller comes first.
      Response foreign = {.call = {request->call.client + 1, request->call.number}, .status = 1};
      await_reader(writer, info.publication_handle, reader);
      checked(dds_write(writer, &foreign));
      checked(dds_write(writer, &response));
    }
    dds_return_loan(reader, &sample, 1);
  }
}
