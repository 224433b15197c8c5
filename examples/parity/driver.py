# A driver over Python's int. Copy it, and call your own code in the two tables.
#   openssl-bignumber check -- python3 driver.py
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


def to_hex(a, size, order):
    if num_bytes(a) > size:
        raise ValueError("does not fit")
    return abs(a).to_bytes(size, order).hex()


def rand(bits, top, bottom):
    # top is -1, 0 or 1 for no, one or two top bits set. bottom is 1 for an odd number.
    if bits < max(top + 1, bottom):
        raise ValueError("bits too small")
    return secrets.randbits(bits) | ((1 << top + 1) - 1) << (bits - top - 1) | bottom


def parse(text, number, radix):
    match = re.match(number, text)
    return (int(match[0], radix), match.end()) if match else (0, 0)


OF_NUMBERS = {
    "BN_add": lambda a, b: a + b,
    "BN_sub": lambda a, b: a - b,
    "BN_mul": lambda a, b: a * b,
    "BN_div": div,
    "BN_mod": lambda a, m: div(a, m)[1],
    "BN_nnmod": lambda a, m: a % abs(m),
    "BN_exp": lambda a, e: a ** abs(e),
    "BN_mod_exp": lambda a, e, m: 1 if e == m == 0 else pow(a, abs(e), abs(m)),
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
    "BN_bn2bin": lambda a: to_hex(a, num_bytes(a), "big"),
    "BN_bn2binpad": lambda a, size: to_hex(a, size, "big"),
    "BN_bn2lebinpad": lambda a, size: to_hex(a, size, "little"),
    "BN_bn2hex": lambda a: "-" * (a < 0) + (to_hex(a, num_bytes(a), "big").upper() or "0"),
    "BN_bn2dec": str,
    "BN_rand": rand,
}

OF_TEXT = {
    "BN_bin2bn": lambda text: int.from_bytes(bytes.fromhex(text), "big"),
    "BN_lebin2bn": lambda text: int.from_bytes(bytes.fromhex(text), "little"),
    "BN_hex2bn": lambda text: parse(text, "-?[0-9a-fA-F]+", 16),
    "BN_dec2bn": lambda text: parse(text, "-?[0-9]+", 10),
}


def answer(name, *fields):
    if name not in OF_NUMBERS and name not in OF_TEXT:
        return ("unsupported",)
    try:
        result = OF_TEXT[name](*fields) if name in OF_TEXT else OF_NUMBERS[name](*map(int, fields))
    except (ArithmeticError, ValueError) as error:
        return "error", error
    return ("ok", *result) if isinstance(result, tuple) else ("ok", result)


sys.stdin.reconfigure(encoding="utf-8")
if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)  # For a raised --max-bits.
for line in sys.stdin:
    # Flushed, so that after a hang the kit need not search for the request.
    print(*answer(*line.rstrip("\n").split("\t")), sep="\t", flush=True)
