# A driver that lets the parity kit check BN_* functions written in Python. This one uses int.
# It needs Python 3.7 or later.
# Copy it, and call your own code in INTEGER_FUNCTIONS and TEXT_FUNCTIONS. Then run:
#   openssl-bignumber check -- python3 driver.py
#
# The kit writes one request on each line, such as "BN_add<tab>1<tab>2". The driver writes one
# response for each, such as "ok<tab>3". docs/drivers.md describes the protocol.
import re
import secrets
import sys


def with_sign(magnitude, negative):
    return -magnitude if negative else magnitude


def div(a, b):
    # Python's // and % round down. OpenSSL rounds toward zero.
    quotient = with_sign(abs(a) // abs(b), (a < 0) != (b < 0))
    return quotient, a - quotient * b


def num_bytes(a):
    return (a.bit_length() + 7) // 8


def padded_hex(a, size, order):
    if num_bytes(a) > size:
        raise ValueError("does not fit")
    return abs(a).to_bytes(size, order).hex()


def bn2hex(a):
    # OpenSSL writes two digits for each byte, except that zero is "0".
    digits = padded_hex(a, num_bytes(a), "big").upper() or "0"
    return "-" + digits if a < 0 else digits


def mod_exp(a, e, m):
    # For a zero exponent, OpenSSL returns 1 even if the modulus is zero.
    return 1 if e == m == 0 else pow(a, abs(e), abs(m))


def rand(bits, top, bottom):
    # A top of 0 sets the highest bit, 1 sets the two highest bits, and -1 sets none.
    # A bottom of 1 makes the number odd.
    top_count = top + 1
    if bits < max(top_count, bottom):
        raise ValueError("bits too small")
    top_bits = (2**top_count - 1) << (bits - top_count)
    return secrets.randbelow(2**bits) | top_bits | bottom


def parse(text, pattern, radix):
    # Parses the start of the text. Returns the value, and the number of characters that were read.
    match = re.match(pattern, text)
    return (int(match[0], radix), match.end()) if match else (0, 0)


# These functions receive their arguments as integers. A result of several values is a tuple.
INTEGER_FUNCTIONS = {
    "BN_add": lambda a, b: a + b,
    "BN_sub": lambda a, b: a - b,
    "BN_mul": lambda a, b: a * b,
    "BN_div": div,
    "BN_mod": lambda a, m: div(a, m)[1],
    "BN_nnmod": lambda a, m: a % abs(m),
    "BN_exp": lambda a, e: a ** abs(e),
    "BN_mod_exp": mod_exp,
    "BN_lshift": lambda a, n: a << n,
    "BN_rshift": lambda a, n: with_sign(abs(a) >> n, a < 0),
    "BN_cmp": lambda a, b: (a > b) - (a < b),
    "BN_is_zero": lambda a: a == 0,
    "BN_is_negative": lambda a: a < 0,
    "BN_set_negative": lambda a, negative: with_sign(abs(a), negative),
    "BN_num_bits": int.bit_length,
    "BN_num_bytes": num_bytes,
    "BN_set_word": lambda w: w,
    "BN_get_word": lambda a: min(abs(a), 2**64 - 1),
    "BN_bn2bin": lambda a: padded_hex(a, num_bytes(a), "big"),
    "BN_bn2binpad": lambda a, size: padded_hex(a, size, "big"),
    "BN_bn2lebinpad": lambda a, size: padded_hex(a, size, "little"),
    "BN_bn2hex": bn2hex,
    "BN_bn2dec": str,
    "BN_rand": rand,
}

# These functions receive their argument as text. Bytes arrive as hex.
TEXT_FUNCTIONS = {
    "BN_bin2bn": lambda text: int.from_bytes(bytes.fromhex(text), "big"),
    "BN_lebin2bn": lambda text: int.from_bytes(bytes.fromhex(text), "little"),
    "BN_hex2bn": lambda text: parse(text, "-?[0-9a-fA-F]+", 16),
    "BN_dec2bn": lambda text: parse(text, "-?[0-9]+", 10),
}


def respond(name, args):
    """Returns the fields of the response."""
    try:
        if name in INTEGER_FUNCTIONS:
            result = INTEGER_FUNCTIONS[name](*map(int, args))
        elif name in TEXT_FUNCTIONS:
            result = TEXT_FUNCTIONS[name](*args)
        else:
            return ["unsupported"]
    except (ArithmeticError, ValueError) as error:
        return ["error", error]
    return ["ok", *result] if isinstance(result, tuple) else ["ok", result]


sys.stdin.reconfigure(encoding="utf-8")
if hasattr(sys, "set_int_max_str_digits"):
    # Python limits the length of decimal numbers, and a large --max-bits exceeds that limit.
    sys.set_int_max_str_digits(0)
for line in sys.stdin:
    name, *args = line.rstrip("\n").split("\t")
    # Flushing is optional, but lets the kit find a request that hangs sooner.
    print(*respond(name, args), sep="\t", flush=True)
