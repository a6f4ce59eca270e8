using System.ComponentModel;

namespace ViewportHub.AspNetCore.Api;

internal sealed record MessageResponse([property: Description("How many pages the message is on its way to.")] int Pages);
