using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Where a goal stands. The numbers are those of <c>action_msgs/msg/GoalStatus</c>.</summary>
internal enum GoalState : sbyte
{
    Unknown = 0,
    Executing = 2,
    Canceling = 3,
    Succeeded = 4,
    Canceled = 5,
    Aborted = 6,
}

/// <summary>The messages in which ROS wraps the three parts of an action.</summary>
internal static class ActionMessages<TGoal, TResult, TFeedback>
    where TGoal : IVaryingMessage<TGoal>
    where TResult : IVaryingMessage<TResult>
    where TFeedback : IVaryingMessage<TFeedback>
{
    private static string Name(Release release, string part) => TGoal.RosTypeName(release)[..^"Goal".Length] + part;

    public sealed record GoalRequest(Guid Id, TGoal Goal) : IVaryingMessage<GoalRequest>
    {
        public static string RosTypeName(Release release) => Name(release, "SendGoal_Request");

        public static GoalRequest Read(ref CdrReader reader, Release release) =>
            new(reader.ReadMessage<UUIDMsg>().ToGuid(), TGoal.Read(ref reader, release));

        public void Write(CdrWriter writer, Release release)
        {
            writer.WriteMessage(Id.ToMessage());
            Goal.Write(writer, release);
        }
    }

    public sealed record GoalResponse(bool Accepted, TimeMsg Stamp) : IVaryingMessage<GoalResponse>
    {
        public static string RosTypeName(Release release) => Name(release, "SendGoal_Response");

        public static GoalResponse Read(ref CdrReader reader, Release release) =>
            new(reader.Read<bool>(), reader.ReadMessage<TimeMsg>());

        public void Write(CdrWriter writer, Release release)
        {
            writer.Write(Accepted);
            writer.WriteMessage(Stamp);
        }
    }

    public sealed record ResultRequest(Guid Id) : IVaryingMessage<ResultRequest>
    {
        public static string RosTypeName(Release release) => Name(release, "GetResult_Request");

        public static ResultRequest Read(ref CdrReader reader, Release release) =>
            new(reader.ReadMessage<UUIDMsg>().ToGuid());

        public void Write(CdrWriter writer, Release release) => writer.WriteMessage(Id.ToMessage());
    }

    public sealed record ResultResponse(GoalState State, TResult Result) : IVaryingMessage<ResultResponse>
    {
        public static string RosTypeName(Release release) => Name(release, "GetResult_Response");

        public static ResultResponse Read(ref CdrReader reader, Release release) =>
            new((GoalState)reader.Read<sbyte>(), TResult.Read(ref reader, release));

        public void Write(CdrWriter writer, Release release)
        {
            writer.Write((sbyte)State);
            Result.Write(writer, release);
        }
    }

    public sealed record FeedbackMessage(Guid Id, TFeedback Feedback) : IVaryingMessage<FeedbackMessage>
    {
        public static string RosTypeName(Release release) => Name(release, "FeedbackMessage");

        public static FeedbackMessage Read(ref CdrReader reader, Release release) =>
            new(reader.ReadMessage<UUIDMsg>().ToGuid(), TFeedback.Read(ref reader, release));

        public void Write(CdrWriter writer, Release release)
        {
            writer.WriteMessage(Id.ToMessage());
            Feedback.Write(writer, release);
        }
    }
}

/// <summary>Converts the ids of goals to and from their messages.</summary>
internal static class GoalIds
{
    public static Guid ToGuid(this UUIDMsg message) => new(message.Uuid, bigEndian: true);

    public static UUIDMsg ToMessage(this Guid id) => new() { Uuid = id.ToByteArray(bigEndian: true) };
}
