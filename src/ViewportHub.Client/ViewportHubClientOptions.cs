using System.Text.Json;

namespace ViewportHub;

/// <summary>The settings of the configuration section <c>ViewportHubClient</c>. They are read once, at the start.</summary>
public sealed class ViewportHubClientOptions
{
    internal const string Section = "ViewportHubClient";

    /// <summary>The server's address, such as <c>https://hub.example.com</c>, with its path prefix if it has one. Required.</summary>
    public Uri? Url { get; set; }

    /// <summary>The server's admin key or, for handlers that do not answer pages, its read-only key. Required.</summary>
    public string? Key { get; set; }

    /// <summary>
    /// Workers that give the same name share the events: each goes to one of them, and each page's stay in order. Without a name, which
    /// is the default, this worker gets every event.
    /// </summary>
    public string? Pool { get; set; }

    /// <summary>Its converters and generated contexts apply to the data of messages. Its other options do not.</summary>
    public JsonSerializerOptions SerializerOptions { get; } = new(JsonSerializerDefaults.Web);
}
