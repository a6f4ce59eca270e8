namespace ViewportHub.AspNetCore.Errors;

/// <summary>Stops the start. The message is for the operator, and needs no stack trace.</summary>
internal sealed class StartupException(string message, Exception? cause = null) : InvalidOperationException(message, cause);
