// Wraps a transport for two purposes. A reader with a unicast address is never sent multicast, since Fast DDS 2.9 can
// abort while it picks among the multicast addresses of several Cyclone readers that join together. And outgoing
// packets pass through the pacer, the repeater and the reply router, and incoming ones by ForgetfulPeers.
#pragma once

#include <memory>

#include "compat.h"
#include "forgetful_peers.h"
#include "pacer.h"
#include "repeater.h"
#include "reply_router.h"

class UnicastDescriptor final : public transport::ChainingTransportDescriptor {
 public:
  UnicastDescriptor(std::shared_ptr<transport::TransportDescriptorInterface> inner, std::shared_ptr<ReplyRouter> router,
                    std::shared_ptr<ForgetfulPeers> peers)
      : ChainingTransportDescriptor(inner), router(std::move(router)), peers(std::move(peers)) {}

  transport::TransportInterface* create_transport() const override;

  std::shared_ptr<ReplyRouter> router;
  std::shared_ptr<ForgetfulPeers> peers;
};

class UnicastTransport final : public transport::ChainingTransport {
  using Deadline = std::chrono::steady_clock::time_point;

 public:
  explicit UnicastTransport(const UnicastDescriptor& descriptor)
      : ChainingTransport(descriptor), descriptor_(descriptor) {}

  transport::TransportDescriptorInterface* get_configuration() override { return &descriptor_; }

  void select_locators(rtps::LocatorSelector& selector) const override {
    for (auto* entry : selector.transport_starts()) {
      if (!entry->unicast.empty()) entry->multicast.clear();
      descriptor_.router->locate(*entry);
    }
    ChainingTransport::select_locators(selector);
  }

#if RP_FAST_DDS_3
  bool send(rtps::SenderResource* socket, const std::vector<rtps::NetworkBuffer>& pieces, uint32_t,
            rtps::LocatorsIterator* begin, rtps::LocatorsIterator* end, const Deadline& deadline) override {
    thread_local Bytes packet;
    packet.clear();
    for (const auto& piece : pieces) {
      const auto* bytes = static_cast<const uint8_t*>(piece.buffer);
      packet.insert(packet.end(), bytes, bytes + piece.size);
    }
    return route(*socket, packet.data(), packet.size(), *begin, *end, deadline);
  }
#else
  bool send(rtps::SenderResource* socket, const rtps::octet* packet, uint32_t size, rtps::LocatorsIterator* begin,
            rtps::LocatorsIterator* end, const Deadline& deadline) override {
    return route(*socket, packet, size, *begin, *end, deadline);
  }
#endif

  void receive(transport::TransportReceiverInterface* next, const rtps::octet* data, uint32_t size,
               const rtps::Locator_t& local, const rtps::Locator_t& remote) override {
    descriptor_.peers->await_identity();
    if (descriptor_.peers->admit(data, size)) next->OnDataReceived(data, size, local, remote);
  }

 private:
  bool route(rtps::SenderResource& socket, const uint8_t* packet, size_t size, rtps::LocatorsIterator& begin,
             const rtps::LocatorsIterator& end, const Deadline& deadline) {
    ReplyRouter::Addresses all;
    for (; begin != end; ++begin) all.push_back(*begin);
    const ReplyRouter::Send send = [&](const uint8_t* data, size_t length, const ReplyRouter::Addresses& to) {
      rtps::Locators first(to.begin());
      rtps::Locators last(to.end());
      const auto count = static_cast<uint32_t>(length);
#if RP_FAST_DDS_3
      return socket.send({rtps::NetworkBuffer(data, count)}, count, &first, &last, deadline);
#else
      return socket.send(data, count, &first, &last, deadline);
#endif
    };
    thread_local Pacer pacer;
    pacer.pace(&socket, size);
    repeater_.pass(&socket, packet, size, all, send);
    return descriptor_.router->route(packet, size, all, send);
  }

  UnicastDescriptor descriptor_;
  Repeater repeater_;
};

inline transport::TransportInterface* UnicastDescriptor::create_transport() const {
  return new UnicastTransport(*this);
}
