// A client of ~/plan on plain Cyclone DDS. It speaks the line protocol that harness.py describes. Its argument is the
// number of participants, which call in turn as the ROS contexts of one process would.
#include <inttypes.h>
#include <string.h>
#include <unistd.h>

#include "cyclone_common.h"

enum { kMostParticipants = 8 };

typedef struct {
  dds_entity_t participant, writer, reader, waitset;
} Client;

static Client create_client(void) {
  Client client = {.participant = join_domain()};
  dds_qos_t* qos = create_service_qos();

  // As in rmw_cyclonedds, whose servers hold a reply until they know the reader with its request's client id.
  char id[64];
  snprintf(id, sizeof id, "clientid=%d.%d;", getpid(), client.participant);
  dds_qset_userdata(qos, id, strlen(id));
  client.writer = checked(dds_create_writer(client.participant, create_request_topic(client.participant), qos, NULL));
  client.reader = checked(dds_create_reader(client.participant, create_reply_topic(client.participant), qos, NULL));
  client.waitset = create_waitset(client.participant, client.reader);
  dds_delete_qos(qos);
  return client;
}

static bool await_server(dds_entity_t writer, dds_entity_t reader, dds_time_t deadline) {
  while (dds_get_matched_subscriptions(writer, NULL, 0) < 1 || dds_get_matched_publications(reader, NULL, 0) < 1) {
    if (dds_time() > deadline) return false;
    dds_sleepfor(DDS_MSECS(2));
  }
  return true;
}

static void print(const Response* response) {
  const wire_Route* route = &response->route;
  printf("%d %" PRIu64 " %.17g %" PRIu32, response->status, route->revision, route->score, route->poses._length);
  for (uint32_t i = 0; i < route->waypoints._length; i++) printf(" %s", route->waypoints._buffer[i]);
  printf("\n");
}

static bool await_reply(dds_entity_t reader, dds_entity_t waitset, wire_Call call, dds_time_t deadline) {
  bool found = false;
  while (!found && checked(dds_waitset_wait_until(waitset, NULL, 0, deadline)) > 0) {
    void* sample = NULL;
    dds_sample_info_t info;
    if (checked(dds_take(reader, &sample, &info, 1, 1)) == 0) continue;
    const Response* response = sample;
    found = info.valid_data && response->call.client == call.client && response->call.number == call.number;
    if (found) print(response);
    dds_return_loan(reader, &sample, 1);
  }
  return found;
}

int main(int argc, char** argv) {
  const int count = argc > 1 ? atoi(argv[1]) : 0;
  if (count < 1 || count > kMostParticipants) return 2;
  Client clients[kMostParticipants];
  for (int i = 0; i < count; i++) clients[i] = create_client();

  char start[64], goal[64];
  double seconds;
  Request request = {.start_id = start, .goal_id = goal, .budget = -1, .capacity = -1};
  while (scanf("%lf plan %63s %63s %lf", &seconds, start, goal, &request.path_resolution) == 4) {
    const dds_time_t deadline = dds_time() + (dds_duration_t)(seconds * 1e9);
    const Client client = clients[request.call.number++ % count];
    checked(dds_get_instance_handle(client.writer, &request.call.client));
    if (!await_server(client.writer, client.reader, deadline) || dds_write(client.writer, &request) < 0 ||
        !await_reply(client.reader, client.waitset, request.call, deadline)) {
      printf("timeout\n");
    }
    fflush(stdout);
  }
  dds_delete(DDS_CYCLONEDDS_HANDLE);
  return 0;
}
