namespace RobotPlanner.Ros.Dds;

/// <summary>Who made a request, and how the reply must be marked for them to know it.</summary>
/// <param name="Writer">The writer of the request.</param>
/// <param name="Related">What a Fast DDS client looks for beside the reply.</param>
/// <param name="Header">What a Cyclone client looks for in front of it; null for other clients.</param>
internal readonly record struct Caller(Gid Writer, SampleId Related, CycloneHeader? Header)
{
    /// <summary>The caller's reply reader, if the request named it.</summary>
    public Gid? Reader => Related.Gid.IsReader ? Related.Gid : null;

    public static Caller Of(ReadOnlySpan<byte> payload, in SampleId sample, in SampleId related) => sample.Gid.IsCyclone
        ? new(sample.Gid, sample, CycloneHeader.Read(payload))
        : new(sample.Gid, related.Gid == default ? sample : sample with { Gid = related.Gid }, null);
}
