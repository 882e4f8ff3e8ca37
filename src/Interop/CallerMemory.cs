using System.Runtime.InteropServices;

namespace FastTsallis.Interop;

/// <summary>A struct whose first member is its size, so that later versions can extend it.</summary>
internal interface ISized
{
    nuint Size { get; }
}

/// <summary>A C pointer to one value, checked when it is followed.</summary>
internal readonly unsafe struct CPointer<T>(T* address)
    where T : unmanaged
{
    private readonly T* address = address;

    public ref T Follow(string name) => ref *(address is null ? throw InteropException.Null(name) : address);
}

/// <summary>A C array and its length (<c>tsallis_array</c>), checked when it is opened.</summary>
internal readonly unsafe struct CArray<T>(T* address, nuint length)
    where T : unmanaged
{
    private readonly T* address = address;
    private readonly nuint length = length;

    public Span<T> Open(string name) =>
        length > (nuint)Array.MaxLength ? throw new InteropException(ErrorCode.Length, $"{name} cannot have {length} elements.")
        : address is null && length > 0 ? throw InteropException.Null(name)
        : new Span<T>(address, (int)length);

    public Span<T> Open(string name, long expected) => length == (nuint)expected
        ? Open(name)
        : throw new InteropException(ErrorCode.Length, $"{name} needs {expected} elements but has {length}.");
}

/// <summary>A UTF-8 string of the caller's.</summary>
internal readonly struct CString(nint address)
{
    private readonly nint address = address;

    public string? Optional => Marshal.PtrToStringUTF8(address);

    public string Read(string name) => Optional ?? throw InteropException.Null(name);
}

internal static class CallerMemory
{
    /// <summary>Follows a pointer to a struct that must have been sized by the caller.</summary>
    public static unsafe ref T FollowSized<T>(this CPointer<T> pointer, string name)
        where T : unmanaged, ISized
    {
        ref T value = ref pointer.Follow(name);
        if (value.Size != (nuint)sizeof(T))
        {
            throw new InteropException(ErrorCode.Length, $"{name}.size is {value.Size}; set it to its sizeof, {sizeof(T)}.");
        }

        return ref value;
    }
}
