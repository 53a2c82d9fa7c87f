package page

import (
	"bytes"
	"fmt"
	"html/template"
	"image"
	"image/color"
	"image/png"
	"math"
	"strings"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"

	"audiorecon/plots/internal/chart"
)

const (
	imageWidth, imageHeight = 480, 256 // pixels
	dynamicRange            = 80       // dB
	windowSeconds           = 0.025    // about
	shades                  = 64
)

// colors is the scale of the spectrograms in figures.
var colors chart.ColorScale

// spectrogramImages returns a PNG file of each signal. All have one colour scale, which ends at the first signal's peak.
func spectrogramImages(signals [][]float64, rate int) ([][]byte, error) {
	palette := make(color.Palette, shades)
	for k := range palette {
		palette[k] = colors.Shade(float64(k) / (shades - 1))
	}
	var peak float64
	var files [][]byte
	for n, x := range signals {
		power := spectrogram(x, rate)
		if n == 0 {
			peak = max(floats.Max(power), math.SmallestNonzeroFloat64)
		}
		picture := image.NewPaletted(image.Rect(0, 0, imageWidth, imageHeight), palette)
		for pixel, p := range power {
			fraction := 1 + 10*math.Log10(p/peak)/dynamicRange
			picture.Pix[pixel] = uint8(math.Round((shades - 1) * min(max(fraction, 0), 1)))
		}
		var file bytes.Buffer
		if err := png.Encode(&file, picture); err != nil {
			return nil, err
		}
		files = append(files, file.Bytes())
	}
	return files, nil
}

// spectrogram returns the power in each pixel, row by row from the highest frequency. A pixel
// is the mean over the frames and bins that it covers, so that no short event falls between two pixels.
func spectrogram(x []float64, rate int) []float64 {
	binsPerPixel := max(1, int(math.Round(windowSeconds*float64(rate)/(2*imageHeight))))
	length := 2 * imageHeight * binsPerPixel
	samplesPerPixel := float64(len(x)) / imageWidth
	framesPerPixel := max(1, int(math.Ceil(4*samplesPerPixel/float64(length))))
	hann := window.NewValues(window.Hann, length)
	fft := fourier.NewFFT(length)
	frame := make([]float64, length)
	bins := make([]complex128, length/2+1)
	power := make([]float64, imageWidth*imageHeight)
	for n := range imageWidth * framesPerPixel {
		centre := (float64(n) + 0.5) * samplesPerPixel / float64(framesPerPixel)
		start := int(centre) - length/2
		clear(frame)
		copy(frame[max(0, -start):], x[max(0, start):])
		fft.Coefficients(bins, hann.Transform(frame))
		for bin, c := range bins[:length/2] {
			y := imageHeight - 1 - bin/binsPerPixel
			power[y*imageWidth+n/framesPerPixel] += real(c)*real(c) + imag(c)*imag(c)
		}
	}
	floats.Scale(1/float64(binsPerPixel*framesPerPixel), power)
	return power
}

// colorScaleCSS is the colour scale as a gradient, from the lowest level to the highest.
func colorScaleCSS() template.CSS {
	const steps = 8
	var stops []string
	for k := range steps + 1 {
		c := colors.Shade(float64(k) / steps)
		stops = append(stops, fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B))
	}
	return template.CSS("linear-gradient(to right, " + strings.Join(stops, ", ") + ")")
}
