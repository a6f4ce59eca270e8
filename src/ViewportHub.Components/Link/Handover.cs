using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace ViewportHub.Components.Link;

/// <summary>The answer that was rendered, for the circuit or the WebAssembly runtime that takes over.</summary>
internal sealed record Handover(string Site, ViewportSource Source, Snapshot Snapshot, HashSet<string> Holds)
{
    private const string Key = "ViewportHub";
    private const string OnlyJsonElement = "Blazor's serializer sees only a JsonElement, which needs no reflection.";

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyJsonElement)]
    public static Handover? Take(PersistentComponentState persistent) =>
        persistent.TryTakeFromJson<JsonElement>(Key, out var json) ? json.Deserialize(ComponentsJson.Default.Handover) : null;

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = OnlyJsonElement)]
    public void Persist(PersistentComponentState persistent) =>
        persistent.PersistAsJson(Key, JsonSerializer.SerializeToElement(this, ComponentsJson.Default.Handover));
}
