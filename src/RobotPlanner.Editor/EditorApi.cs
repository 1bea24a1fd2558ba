using System.Text.Json;
using System.Text.Json.Serialization;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Editor.Editing;
using RobotPlanner.Editor.Views;
using RobotPlanner.Formats;
using RobotPlanner.Formats.Generation;

namespace RobotPlanner.Editor;

/// <summary>What the page can ask for. No request names a file. Thread-safe.</summary>
internal sealed class EditorApi(Session session, Backdrop? backdrop)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        NumberHandling = JsonNumberHandling.Strict,
    };

    private readonly Lock gate = new();
    private RouteView? routes;

    /// <summary>Answers a request in JSON. A refusal has an <c>error</c>, and changes nothing.</summary>
    public byte[] Answer(string name, byte[] body)
    {
        lock (gate)
        {
            try
            {
                var request = JsonSerializer.Deserialize<Request>(body, Json) ?? throw new JsonException();
                return JsonSerializer.SerializeToUtf8Bytes(Answer(name, request), Json);
            }
            catch (Exception failure) when (failure is EditException or IOException or JsonException)
            {
                var refusal = new { Error = failure.Message, (failure as EditException)?.IsConflict };
                return JsonSerializer.SerializeToUtf8Bytes(refusal, Json);
            }
        }
    }

    /// <inheritdoc cref="Session.KeepUnsaved"/>
    public string? KeepUnsaved()
    {
        lock (gate)
        {
            return session.KeepUnsaved();
        }
    }

    private static T Given<T>(T? value, string name)
        where T : class => value ?? throw new EditException($"expected '{name}'");

    private object Answer(string name, Request request)
    {
        if (name != "state" && request.Revision != session.Revision)
        {
            throw new EditException("the roadmap has changed meanwhile, perhaps in another tab; try again");
        }

        var document = session.Document;
        switch (name)
        {
            case "lane":
                return SceneView.OfLane(document, request.Lane);
            case "route":
                routes = routes?.Document == document ? routes : new RouteView(document);
                return routes.Answer(Given(request.Route, "route"));
            default:
                var notice = Act(name, request);
                return new
                {
                    File = Path.GetFileName(session.Path),
                    session.Revision,
                    session.IsUnsaved,
                    session.CanUndo,
                    session.CanRedo,
                    Notice = notice,
                    Map = backdrop?.Describe(),
                    Scene = request.Revision == session.Revision ? null : SceneView.Of(session.Document, backdrop),
                };
        }
    }

    /// <summary>Carries out a request that may change the session, and returns what the operator should know.</summary>
    private string? Act(string name, Request request)
    {
        switch (name)
        {
            case "state":
                return FollowFile();
            case "edit":
                session.Change(TextEditor.Apply(session.Document, Given(request.Edit, "edit")));
                return null;
            case "undo" or "redo":
                session.Step(name == "undo" ? -1 : 1);
                return null;
            case "save" or "overwrite":
                return session.Save(replacesChanges: name == "overwrite") is { } backup
                    ? $"Saved. The old file is {Path.GetFileName(backup)}."
                    : "Saved.";
            case "revert":
                return session.Revert() is { } kept ? $"Loaded. Your version is {Path.GetFileName(kept)}." : "Loaded.";
            case "generate":
                return Generate(request.Radius);
            default:
                throw new EditException($"unknown request {Fault.Quote(name)}");
        }
    }

    private string? FollowFile()
    {
        try
        {
            session.FollowFile();
            return null;
        }
        catch (EditException failure)
        {
            return $"The file has changed on disk, and cannot be loaded: {failure.Message}";
        }
    }

    private string? Generate(double radius)
    {
        if (backdrop is null || !session.Document.Roadmap.Waypoints.IsEmpty || !RoadmapGenerator.IsRadius(radius))
        {
            throw new EditException(RoadmapGenerator.IsRadius(radius)
                ? "lanes are generated only from a map, and into an empty roadmap"
                : RoadmapGenerator.ExpectedRadius);
        }

        var faults = new FaultList(backdrop.Name);
        var result = faults.ToResult(RoadmapGenerator.Generate(backdrop.Map, radius, keepOut: null, [], faults));
        var made = result.Value ?? throw new EditException(result.Errors[0].Message);
        var onFloor = made.Waypoints.Select(waypoint => waypoint with { Floor = backdrop.Floor });
        using var text = new StringWriter();
        RoadmapGenerator.Write(new Roadmap([.. onFloor], made.Arcs, made.Settings), text, backdrop.Name, radius);
        session.Change(text.ToString());
        return result.Warnings.FirstOrDefault()?.Message;
    }

    /// <summary>The body of any request.</summary>
    /// <param name="Revision">The version that the page shows.</param>
    /// <param name="Edit">The change, for <c>edit</c>.</param>
    /// <param name="Route">The question, for <c>route</c>.</param>
    /// <param name="Lane">The lane's index, for <c>lane</c>.</param>
    /// <param name="Radius">The robot's radius, for <c>generate</c>.</param>
    private sealed record Request(int Revision, Edit? Edit, RouteQuestion? Route, int Lane, double Radius);
}
