using System.Text.Json;

namespace ViewportHub;

/// <summary>What server code sent to a <see cref="FakePage"/>.</summary>
/// <param name="Name">The message's name.</param>
/// <param name="Data">Its data, as the JSON that a browser would get.</param>
public sealed record PageMessage(string Name, JsonElement Data);
