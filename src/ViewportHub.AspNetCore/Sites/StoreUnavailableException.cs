namespace ViewportHub.AspNetCore.Sites;

internal sealed class StoreUnavailableException(Exception cause) : Exception($"The store cannot be used: {cause.Message}", cause);
