namespace RobotPlanner.Formats.Peers;

/// <summary>Gathers what was dropped or changed, into one warning for each cause that names the items.</summary>
internal sealed class Remarks
{
    private readonly OrderedDictionary<string, (TextPosition First, HashSet<string> Names)> causes = [];

    public void Add(string cause, string name, TextPosition at = default)
    {
        causes.TryAdd(cause, (at, []));
        causes[cause].Names.Add(name);
    }

    public void ReportTo(FaultList faults)
    {
        foreach (var (cause, (first, names)) in causes)
        {
            faults.Warn(first, names, list => $"{cause}: {list}");
        }
    }
}
