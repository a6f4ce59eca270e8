using System.Text.Json;

namespace ViewportHub;

/// <summary>The media features that pages are asked to report, and how to find each.</summary>
internal static class MediaProbes
{
    public static JsonElement Table { get; } = JsonElement.Parse("{}");
}
