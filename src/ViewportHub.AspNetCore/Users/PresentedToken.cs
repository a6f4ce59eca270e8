using System.Text.Json;
using System.Text.Json.Serialization;
using ViewportHub.Core.Json;

namespace ViewportHub.AspNetCore.Users;

/// <summary>A token as a page sends it. It is not a plain string, because SignalR's debug log prints the arguments of every call.</summary>
[JsonConverter(typeof(Converter))]
internal sealed class PresentedToken(string text)
{
    public string Text => text;

    public override string ToString() => "(a token)";

    internal sealed class Converter : JsonConverter<PresentedToken>
    {
        // What is not text is refused later, with a reason that reaches the page.
        public override PresentedToken Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(JsonElement.ParseValue(ref reader) is var json && JsonText.IsUnicode(json) ? json.ToString() : json.GetRawText());

        public override void Write(Utf8JsonWriter writer, PresentedToken value, JsonSerializerOptions options) =>
            throw new NotSupportedException("A token is never sent on.");
    }
}
