using System.Runtime.InteropServices;
using System.Text;

namespace FastTsallis.Interop;

/// <summary>A UTF-8 string lent to C. It stays at one address until it is set again or collected.</summary>
internal sealed class OwnedText
{
    private byte[] bytes = GC.AllocateArray<byte>(1, pinned: true);

    public nint Address => Marshal.UnsafeAddrOfPinnedArrayElement(bytes, 0);

    public nint Set(string? text)
    {
        int needed = Encoding.UTF8.GetByteCount(text.AsSpan()) + 1;
        if (bytes.Length < needed)
        {
            bytes = GC.AllocateArray<byte>(needed, pinned: true);
        }

        bytes[Encoding.UTF8.GetBytes(text, bytes)] = 0;
        return Address;
    }
}
