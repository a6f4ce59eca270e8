using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Protocol;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Users;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>SignalR's JSON protocol with a limit on depth, and with none of the options that the app has chosen for its own hubs.</summary>
internal sealed class PageProtocol(int maxDepth, HubMetrics metrics) : IHubProtocol, IHubProtocolResolver
{
    public const byte RecordSeparator = 0x1e;

    private readonly JsonHubProtocol _json = new(Options.Create(new JsonHubProtocolOptions
    {
        PayloadSerializerOptions = { TypeInfoResolver = JsonTypeInfoResolver.Combine(CoreJson.Types, TokenJson.Default) },
    }));

    public string Name => _json.Name;

    public int Version => _json.Version;

    public TransferFormat TransferFormat => _json.TransferFormat;

    public IReadOnlyList<IHubProtocol> AllProtocols => [this];

    public IHubProtocol? GetProtocol(string protocolName, IReadOnlyList<string>? supportedProtocols) =>
        Name.Equals(protocolName, StringComparison.OrdinalIgnoreCase) ? this : null;

    public bool IsVersionSupported(int version) => _json.IsVersionSupported(version);

    public void WriteMessage(HubMessage message, IBufferWriter<byte> output)
    {
        if (!ScriptMessages.TryWrite(message, output))
            _json.WriteMessage(Shortened(message), output);
    }

    public ReadOnlyMemory<byte> GetMessageBytes(HubMessage message) => _json.GetMessageBytes(message);

    /// <summary>SignalR closes the connection of a message for which this throws.</summary>
    public bool TryParseMessage(ref ReadOnlySequence<byte> input, IInvocationBinder binder, [NotNullWhen(true)] out HubMessage? message)
    {
        try
        {
            message = null;
            if (input.PositionOf(RecordSeparator) is not { } end)
                return false;
            CheckDepth(input.Slice(0, end));
            // A message of an unknown type is to be ignored. SignalR would take it for an incomplete one, and never get past it.
            message = _json.TryParseMessage(ref input, binder, out var known) ? known : PingMessage.Instance;
            return true;
        }
        catch (Exception exception) when (exception is JsonException or InvalidDataException)
        {
            metrics.Refused("malformed");
            throw;
        }
    }

    // SignalR answers a method that has no result with "result":null, which the protocol does not ask for.
    private static HubMessage Shortened(HubMessage message) =>
        message is CompletionMessage { HasResult: true, Result: null } done ? CompletionMessage.Empty(done.InvocationId!) : message;

    private void CheckDepth(ReadOnlySequence<byte> message)
    {
        var json = new Utf8JsonReader(message, new JsonReaderOptions { MaxDepth = maxDepth });
        json.Read();
        json.Skip();
    }
}
