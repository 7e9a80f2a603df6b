# Pods that find each other through the DNS records of a headless Service. They never call the
# Kubernetes API, so they need no service account. kubernetes-manifests.yaml goes with this file.
#
# A pod needs two variables: CHAIRTIME_CLUSTER_BIND, its own address, and CLUSTER_DNS, the name of
# the Service.
#
# Let only these pods reach these ports:
#
#   5701  Hazelcast. It has no authentication and no encryption. Whoever reaches it can join the
#         cluster, and stop it serving. No customer data or secret passes through it.
#   5801  The event bus, which carries bookings. It takes only nodes that have the key in Postgres.
hazelcast:
  network:
    port:
      port: 5701
      auto-increment: false
    join:
      kubernetes:
        enabled: true
        service-dns: ${CLUSTER_DNS}
        service-dns-timeout: 3

  # The largest part of a split cluster serves, whatever this says. This also stops a part smaller
  # than a majority of three replicas, so the pods must start in parallel.
  split-brain-protection:
    chairtime:
      enabled: true
      minimum-cluster-size: 2

  properties:
    # A silent pod is dropped after four seconds, which is also when its leases expire. A CPU limit
    # that throttles a pod for that long costs it its shops.
    hazelcast.heartbeat.interval.seconds: 1
    hazelcast.max.no.heartbeat.seconds: 4
    # Pods that start together may each begin a cluster. This is how soon they merge.
    hazelcast.merge.first.run.delay.seconds: 2
    hazelcast.merge.next.run.delay.seconds: 2
