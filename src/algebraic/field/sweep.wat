;; The sweep of kernel.ts, sixteen lanes at a time. scripts/build-kernel.js compiles this file.
;;
;; Multiplying by a constant is linear over GF(2), so a product is the XOR of the constant's products with the four
;; nibbles of the other element. A swizzle looks up one byte of such a product for sixteen nibbles at once.
;; The tables for factor f start at byte 128 f: for each nibble, from the lowest, 16 low bytes and then 16 high bytes.
(module
  (memory (export "memory") 0)

  ;; $steps, $stepsEnd and $rows are addresses, and $stride is the bytes in a row, a multiple of 32.
  (func (export "sweep")
    (param $steps i32) (param $stepsEnd i32) (param $rows i32) (param $stride i32) (param $level i32) (param $end i32)
    (local $step i32) (local $from i32) (local $to i32) (local $rowEnd i32) (local $table i32) (local $base i32)
    (local $a v128) (local $b v128) (local $low v128) (local $high v128) (local $mask v128)
    (local $n0 v128) (local $n1 v128) (local $n2 v128) (local $n3 v128)

    (local.set $mask (i8x16.splat (i32.const 15)))
    (block $done
      (loop $levels
        (br_if $done (i32.ge_s (local.get $level) (local.get $end)))
        (local.set $base (i32.add (local.get $rows) (i32.mul (local.get $level) (local.get $stride))))
        (local.set $step (local.get $steps))
        (block $levelDone
          (loop $eachStep
            (br_if $levelDone (i32.ge_u (local.get $step) (local.get $stepsEnd)))
            (block $skip
              (br_if $skip (i32.ge_s (local.get $level) (i32.load offset=12 (local.get $step))))
              (br_if $skip (i32.lt_s (local.get $level) (i32.load offset=8 (local.get $step))))
              (local.set $from (i32.add (local.get $base) (i32.mul (i32.load (local.get $step)) (local.get $stride))))
              (local.set $to
                (i32.add (local.get $base) (i32.mul (i32.load offset=4 (local.get $step)) (local.get $stride))))
              (local.set $table (i32.shl (i32.load offset=16 (local.get $step)) (i32.const 7)))
              (local.set $rowEnd (i32.add (local.get $from) (local.get $stride)))
              (loop $lanes
                ;; Part the elements into low and high bytes, and those into nibbles.
                (local.set $a (v128.load (local.get $from)))
                (local.set $b (v128.load offset=16 (local.get $from)))
                (local.set $low (i8x16.shuffle 0 2 4 6 8 10 12 14 16 18 20 22 24 26 28 30 (local.get $a) (local.get $b)))
                (local.set $high (i8x16.shuffle 1 3 5 7 9 11 13 15 17 19 21 23 25 27 29 31 (local.get $a) (local.get $b)))
                (local.set $n0 (v128.and (local.get $low) (local.get $mask)))
                (local.set $n1 (v128.and (i16x8.shr_u (local.get $low) (i32.const 4)) (local.get $mask)))
                (local.set $n2 (v128.and (local.get $high) (local.get $mask)))
                (local.set $n3 (v128.and (i16x8.shr_u (local.get $high) (i32.const 4)) (local.get $mask)))

                ;; The products' low and high bytes.
                (local.set $low
                  (v128.xor
                    (v128.xor
                      (i8x16.swizzle (v128.load (local.get $table)) (local.get $n0))
                      (i8x16.swizzle (v128.load offset=32 (local.get $table)) (local.get $n1)))
                    (v128.xor
                      (i8x16.swizzle (v128.load offset=64 (local.get $table)) (local.get $n2))
                      (i8x16.swizzle (v128.load offset=96 (local.get $table)) (local.get $n3)))))
                (local.set $high
                  (v128.xor
                    (v128.xor
                      (i8x16.swizzle (v128.load offset=16 (local.get $table)) (local.get $n0))
                      (i8x16.swizzle (v128.load offset=48 (local.get $table)) (local.get $n1)))
                    (v128.xor
                      (i8x16.swizzle (v128.load offset=80 (local.get $table)) (local.get $n2))
                      (i8x16.swizzle (v128.load offset=112 (local.get $table)) (local.get $n3)))))

                ;; Pair the bytes up again, and add.
                (v128.store (local.get $to)
                  (v128.xor
                    (v128.load (local.get $to))
                    (i8x16.shuffle 0 16 1 17 2 18 3 19 4 20 5 21 6 22 7 23 (local.get $low) (local.get $high))))
                (v128.store offset=16 (local.get $to)
                  (v128.xor
                    (v128.load offset=16 (local.get $to))
                    (i8x16.shuffle 8 24 9 25 10 26 11 27 12 28 13 29 14 30 15 31 (local.get $low) (local.get $high))))

                (local.set $from (i32.add (local.get $from) (i32.const 32)))
                (local.set $to (i32.add (local.get $to) (i32.const 32)))
                (br_if $lanes (i32.lt_u (local.get $from) (local.get $rowEnd)))))
            (local.set $step (i32.add (local.get $step) (i32.const 20)))
            (br $eachStep)))
        (local.set $level (i32.add (local.get $level) (i32.const 1)))
        (br $levels)))))
