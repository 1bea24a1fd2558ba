// Wraps a transport so that a reader with a unicast address is never sent multicast. Fast DDS 2.9 can abort while it
// picks among the multicast addresses of several Cyclone readers that join together.
#pragma once

#include <memory>

#include "compat.h"

class UnicastDescriptor final : public transport::ChainingTransportDescriptor {
 public:
  using ChainingTransportDescriptor::ChainingTransportDescriptor;
  transport::TransportInterface* create_transport() const override;
};

class UnicastTransport final : public transport::ChainingTransport {
 public:
  explicit UnicastTransport(const UnicastDescriptor& descriptor)
      : ChainingTransport(descriptor), descriptor_(descriptor) {}

  transport::TransportDescriptorInterface* get_configuration() override { return &descriptor_; }

  void select_locators(rtps::LocatorSelector& selector) const override {
    for (auto* entry : selector.transport_starts()) {
      if (!entry->unicast.empty()) entry->multicast.clear();
    }
    ChainingTransport::select_locators(selector);
  }

#if RP_FAST_DDS_3
  bool send(rtps::SenderResource* sender, const std::vector<rtps::NetworkBuffer>& data, uint32_t size,
            rtps::LocatorsIterator* begin, rtps::LocatorsIterator* end,
            const std::chrono::steady_clock::time_point& timeout) override {
    return sender->send(data, size, begin, end, timeout);
  }
#else
  bool send(rtps::SenderResource* sender, const rtps::octet* data, uint32_t size, rtps::LocatorsIterator* begin,
            rtps::LocatorsIterator* end, const std::chrono::steady_clock::time_point& timeout) override {
    return sender->send(data, size, begin, end, timeout);
  }
#endif

  void receive(transport::TransportReceiverInterface* next, const rtps::octet* data, uint32_t size,
               const rtps::Locator_t& local, const rtps::Locator_t& remote) override {
    next->OnDataReceived(data, size, local, remote);
  }

 private:
  UnicastDescriptor descriptor_;
};

inline transport::TransportInterface* UnicastDescriptor::create_transport() const {
  return new UnicastTransport(*this);
}
