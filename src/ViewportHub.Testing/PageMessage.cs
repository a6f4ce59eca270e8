using System.Text.Json;

namespace ViewportHub;

/// <summary>What server code sent to a <see cref="FakePage"/>.</summary>
public sealed class PageMessage
{
    internal PageMessage(string name, JsonElement data) => (Name, Data) = (name, data);

    /// <summary>The message's name.</summary>
    public string Name { get; }

    /// <summary>Its data, as the JSON that a browser would get.</summary>
    public JsonElement Data { get; }

    /// <summary>Its name and its JSON, as in <c>columns 3</c>.</summary>
    public override string ToString() => $"{Name} {Data.GetRawText()}";
}
