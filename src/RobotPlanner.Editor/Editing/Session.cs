using System.Text;
using RobotPlanner.Formats;

namespace RobotPlanner.Editor.Editing;

/// <summary>
/// The editing of one file: its versions for undo, and what is on disk. The work is held here and not in the page, so
/// it survives a reload. Not thread-safe.
/// </summary>
internal sealed class Session
{
    private const long MaxFileBytes = 32 << 20;

    // The oldest versions are forgotten when all together pass so many characters.
    private const long MaxHistory = 200_000_000;

    private readonly List<string> versions = [];
    private int current = -1;

    // The file as it was last read or written: its bytes, which are null while it does not exist, and its text.
    private byte[]? stored;
    private string storedText = "";
    private bool hasWritten;

    /// <exception cref="EditException">The file cannot be read, or has errors.</exception>
    public Session(string path)
    {
        Path = path;
        Document = Load(ReadFile());
    }

    public string Path { get; }

    public Document Document { get; private set; }

    /// <summary>Counts up with every change, so that a page which is behind can be told so.</summary>
    public int Revision { get; private set; }

    public bool CanUndo => current > 0;

    public bool CanRedo => current < versions.Count - 1;

    public bool IsUnsaved => Document.Text != storedText;

    /// <exception cref="EditException">The text has errors.</exception>
    public void Change(string text)
    {
        if (text != Document.Text)
        {
            Push(new Document(text, Path));
        }
    }

    /// <summary>Goes back a version for -1, or on for 1.</summary>
    public void Step(int by)
    {
        if (by < 0 ? CanUndo : CanRedo)
        {
            current += by;
            Document = new Document(versions[current], Path);
            Revision++;
        }
    }

    /// <summary>Takes over a change on disk, unless there is unsaved work.</summary>
    /// <exception cref="EditException">The file now has errors.</exception>
    public void FollowFile()
    {
        if (!IsUnsaved && ReadFile() is { } bytes && !IsStored(bytes))
        {
            Load(bytes);
        }
    }

    /// <summary>
    /// Writes the file, and returns the name of a backup if it made one. It does so for all that this session did not
    /// write itself.
    /// </summary>
    /// <exception cref="EditException">The file changed on disk, and is not to be replaced.</exception>
    public string? Save(bool replacesChanges)
    {
        if (Document.Roadmap.Waypoints.IsEmpty)
        {
            throw new EditException("a roadmap needs at least one waypoint");
        }

        var isChanged = ReadFile() is { } found && !IsStored(found);
        if (isChanged && !replacesChanges)
        {
            throw new EditException("the file has changed on disk since it was read") { IsConflict = true };
        }

        byte[] mark = stored is [0xEF, 0xBB, 0xBF, ..] ? stored[..3] : [];
        byte[] bytes = [.. mark, .. Encoding.UTF8.GetBytes(Document.Text)];
        string? backup = null;
        if (hasWritten && !isChanged)
        {
            AtomicFile.Write(Path, stream => stream.Write(bytes));
        }
        else
        {
            backup = AtomicFile.WriteWithBackup(Path, stream => stream.Write(bytes));
        }

        stored = bytes;
        storedText = Document.Text;
        hasWritten = true;
        return backup;
    }

    /// <summary>Loads the file as it is on disk, and returns where any unsaved work was put.</summary>
    public string? Revert()
    {
        var kept = KeepUnsaved();
        Load(ReadFile());
        return kept;
    }

    /// <summary>Writes any unsaved work beside the file, and returns where.</summary>
    public string? KeepUnsaved()
    {
        if (!IsUnsaved)
        {
            return null;
        }

        AtomicFile.WriteTextWithBackup($"{Path}.unsaved", writer => writer.Write(Document.Text));
        return $"{Path}.unsaved";
    }

    private bool IsStored(byte[] bytes) => stored is not null && bytes.AsSpan().SequenceEqual(stored);

    private byte[]? ReadFile()
    {
        var faults = new FaultList(Path);
        return System.IO.Path.Exists(Path) ? Require(InputFile.ReadBytes(Path, faults, MaxFileBytes), faults) : null;
    }

    private Document Load(byte[]? bytes)
    {
        var faults = new FaultList(Path);
        var text = bytes is null ? "" : Require(TextInput.Decode(bytes, faults), faults);
        Push(new Document(string.IsNullOrWhiteSpace(text) ? Document.EmptyText : text, Path));
        stored = bytes;
        storedText = Document.Text;
        hasWritten = false;
        return Document;
    }

    private static T Require<T>(T? value, FaultList faults)
        where T : class => value ?? throw new EditException(faults.ToResult(value).Errors[0].ToString());

    private void Push(Document document)
    {
        versions.RemoveRange(current + 1, versions.Count - current - 1);
        versions.Add(document.Text);
        while (versions.Sum(text => (long)text.Length) > MaxHistory)
        {
            versions.RemoveAt(0);
        }

        current = versions.Count - 1;
        Document = document;
        Revision++;
    }
}
