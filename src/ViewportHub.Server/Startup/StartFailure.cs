using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Server.Startup;

internal static class StartFailure
{
    /// <summary>One message for a cause that the operator can mend. Null for any other, which deserves its stack trace.</summary>
    public static string? Explain(Exception? exception) => exception switch
    {
        StartupException or StoreUnavailableException => exception.Message,
        IOException { InnerException: AddressInUseException } => $"{exception.Message} Choose another, as in --urls http://localhost:5081",
        SocketException or FormatException or InvalidOperationException { Source: "Microsoft.AspNetCore.Server.Kestrel.Core" } =>
            $"The server cannot start: {exception.Message} Check --urls and the other arguments.",
        InvalidDataException { InnerException: not null } => $"{exception.Message} {exception.GetBaseException().Message}",
        OperationCanceledException => "The start was interrupted.",
        _ => null,
    };
}
