namespace RobotPlanner.Ros.Dds;

/// <summary>A DDS participant. Disposing it disposes the endpoints that are left.</summary>
internal sealed unsafe class Participant : IDisposable
{
    private readonly HashSet<Endpoint> endpoints = [];
    private nint handle;

    public Participant(int domain, DiscoverySettings settings, string enclave, Action<Exception> onFault)
    {
        BridgeLoader.Load();
        OnFault = onFault;
        fixed (byte* peers = Bridge.CString(string.Join(' ', settings.StaticPeers)))
        fixed (byte* userData = Bridge.CString($"enclave={enclave};"))
        fixed (byte* profilesFile = Bridge.CString(settings.ProfilesFile))
        {
            var options = new Bridge.ParticipantOptions
            {
                Domain = domain,
                Range = settings.Range,
                StaticPeers = peers,
                UserData = userData,
                ProfilesFile = profilesFile,
            };
            handle = Bridge.CreateParticipant(options, out var gid);
            Gid = gid;
        }

        if (handle == 0)
        {
            throw new RosException($"cannot join ROS domain {domain}: {Bridge.LastError}");
        }
    }

    public Gid Gid { get; }

    /// <summary>Told of an exception that reached one of Fast DDS's threads.</summary>
    public Action<Exception> OnFault { get; }

    /// <summary>Creates a reader if <paramref name="onData"/> is given, and a writer otherwise.</summary>
    public Endpoint Open(EndpointSpec spec, DataHandler? onData = null, Action<Gid, bool>? onMatch = null)
    {
        lock (endpoints)
        {
            ObjectDisposedException.ThrowIf(handle == 0, this);
            var endpoint = new Endpoint(this, handle, spec, onData, onMatch);
            endpoints.Add(endpoint);
            return endpoint;
        }
    }

    /// <summary>Destroys an endpoint, once, and never while the participant is being destroyed.</summary>
    public void Close(Endpoint endpoint)
    {
        lock (endpoints)
        {
            if (endpoints.Remove(endpoint))
            {
                endpoint.Destroy();
            }
        }
    }

    public void Dispose()
    {
        lock (endpoints)
        {
            endpoints.ToList().ForEach(Close);
            Bridge.DestroyParticipant(handle);
            handle = 0;
        }
    }
}
