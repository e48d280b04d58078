package as4

import (
	"bytes"
	"io"
	"testing"
)

// BenchmarkSmallFile takes 1 kB through each step, with curves in software, and without to show the cost of all else.
func BenchmarkSmallFile(b *testing.B) {
	ctx, file := b.Context(), readings(1000)
	for name, w := range map[string]*world{"software": theWorld(), "no curves": theWorld().withoutCurves()} {
		codec, sender, recipient, keys := w.codec, w.sender, w.recipient, w.keys
		var s *Sealed
		var r *Received
		var receipt *Receipt
		for _, step := range []struct {
			name string
			do   func()
		}{
			{"Seal", func() {
				s = must(codec.Seal(ctx, message(), bytes.NewReader(file), sender.sign, recipient.encrypt.Certificate))
			}},
			{"Open", func() { r = must(codec.Open(ctx, s.ContentType, s.Body(), s.Size, keys)) }},
			{"Receipt", func() { receipt = must(codec.Receipt(ctx, r, recipient.sign)) }},
			{"CheckAnswer", func() { must(codec.CheckAnswer(ctx, s, ContentType, bytes.NewReader(receipt.XML))) }},
		} {
			step.do()
			b.Run(name+"/"+step.name, func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					step.do()
				}
			})
		}
	}
}

// BenchmarkLargeFile takes 100 MB. Its B/op bounds the memory needed from above.
func BenchmarkLargeFile(b *testing.B) {
	const size = 100_000_000
	w := theWorld()
	for name, content := range map[string]func(int) []byte{"readings": readings, "noise": noise} {
		b.Run(name, func(b *testing.B) {
			file := content(size)
			s := w.seal(b, message(), bytes.NewReader(file))
			run := func(name string, do func()) {
				b.Run(name, func(b *testing.B) {
					b.SetBytes(size)
					b.ReportAllocs()
					for b.Loop() {
						do()
					}
				})
			}
			run("Seal", func() { w.seal(b, message(), bytes.NewReader(file)) })
			run("Seal unsized", func() { w.seal(b, message(), stream{bytes.NewReader(file)}) })
			run("Open", func() { must(w.codec.Open(b.Context(), s.ContentType, s.Body(), s.Size, w.keys)) })
			run("Open unsized", func() { must(w.codec.Open(b.Context(), s.ContentType, s.Body(), -1, w.keys)) })
			r := must(w.codec.Open(b.Context(), s.ContentType, s.Body(), s.Size, w.keys))
			run("File", func() { must(io.Copy(io.Discard, r.File())) })
		})
	}
}
