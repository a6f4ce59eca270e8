namespace ViewportHub.Core.Events;

/// <summary>The words of the events hub, which docs/reference/remote-handlers.md describes.</summary>
internal static class EventProtocol
{
    public const string Path = "/hubs/events";

    public const string Subscribed = "subscribed";
    public const string Boundaries = "boundaries";
    public const string Cross = "cross";
    public const string Connected = "connected";
    public const string Disconnected = "disconnected";
    public const string Missed = "missed";
}
