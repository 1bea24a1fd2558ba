namespace RobotPlanner.Ros;

/// <summary>The recent transforms from one frame to its parent. Not thread safe.</summary>
internal sealed class FrameLink(string parent, bool isStatic)
{
    /// <summary>How far back transforms are kept, as in tf2.</summary>
    public static readonly TimeSpan History = TimeSpan.FromSeconds(10);

    /// <summary>The most samples kept. A faster publisher's are thinned, so they still span the history.</summary>
    public const int MostSamples = 1000;

    private static readonly Comparer<Sample> ByTime = Comparer<Sample>.Create((a, b) => a.Time.CompareTo(b.Time));

    private readonly List<Sample> samples = [];

    public string Parent => parent;

    public bool IsStatic => isStatic;

    public int Count => samples.Count;

    public TimeSpan Oldest => samples[0].Time;

    public TimeSpan Newest => samples[^1].Time;

    public void Add(TimeSpan time, RigidTransform transform)
    {
        // A time from before the history means that the clock was set back, as when a simulation starts again.
        if (isStatic || (Count > 0 && time < Newest - History))
        {
            samples.Clear();
        }

        var sample = new Sample(time, transform);
        var index = samples.BinarySearch(sample, ByTime);
        if (index >= 0)
        {
            samples[index] = sample;
        }
        else if (~index == Count && Count >= 2 && Newest - samples[^2].Time < History / MostSamples)
        {
            samples[^1] = sample;
        }
        else
        {
            samples.Insert(~index, sample);
        }

        while (Count > MostSamples || Oldest < Newest - History)
        {
            samples.RemoveAt(0);
        }
    }

    /// <summary>The transform at a time: interpolated within the history, and the nearest one outside it.</summary>
    public RigidTransform At(TimeSpan time)
    {
        var within = new TimeSpan(Math.Clamp(time.Ticks, Oldest.Ticks, Newest.Ticks));
        var index = samples.BinarySearch(new(within, default), ByTime);
        if (index >= 0)
        {
            return samples[index].Transform;
        }

        var (before, after) = (samples[~index - 1], samples[~index]);
        return before.Transform.Toward(after.Transform, (time - before.Time) / (after.Time - before.Time));
    }

    private readonly record struct Sample(TimeSpan Time, RigidTransform Transform);
}
