"""Text, LaTeX, HTML and pictures. The LaTeX uses only what MathJax has built in."""
