using System.Runtime.InteropServices;
using System.Text.Json;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.Handlers;

/// <summary>A message for pages that is within the limits, whichever way it came.</summary>
internal sealed record OutgoingMessage(string Name, JsonElement Data)
{
    public const int MaxBytes = 256 * 1024;
    private const int MaxDepth = 32;

    private static readonly JsonElement Null = JsonElement.Parse("null");

    public static OutgoingMessage Of(string name, object? data, DataSerializer serializer)
    {
        var faults = new Faults();
        return Check(name, serializer.ToElement(data), faults)
            ?? throw new ArgumentException($"A message's {faults.First()}", faults.First().Field);
    }

    public static OutgoingMessage? Check(string? name, JsonElement? data, Faults faults)
    {
        var json = data ?? Null;
        var faultsBefore = faults.Count;
        if (!Names.IsValid(name))
            faults.Add("name", Names.Rule);
        if (JsonMarshal.GetRawUtf8Value(json).Length is > MaxBytes and var bytes)
            faults.Add("data", $"is {bytes} bytes of JSON; the limit is {MaxBytes}.");
        else if (JsonText.Depth(json) > MaxDepth)
            faults.Add("data", $"is nested more than {MaxDepth} levels deep.");
        else if (!JsonText.IsUnicode(json))
            faults.Add("data", "holds text that is not valid Unicode.");
        return faults.Count == faultsBefore ? new(name!, json) : null;
    }
}
